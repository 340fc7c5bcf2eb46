"""Arrays in, a result out: likelihoods, intervals and changes of transmission."""
