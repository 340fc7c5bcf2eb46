"""Every number that is a judgement, with its reason. The manual quotes some: keep it in step."""

# Limits on a file, so that a damaged or hostile one cannot take all the memory or time.
MOST_BYTES = 500_000_000
MOST_JSON_BYTES, MOST_R_BYTES = 100_000_000, 50_000_000  # Parsed, they grow some fiftyfold.
MOST_COMPRESSION, ALWAYS_UNPACKED = 100, 10_000_000  # Real tables pack far less well.
MOST_LAYERS, MOST_MEMBERS, MOST_TABLES = 3, 2_000, 2_000  # Of an archive, and of JSON.
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 1_000_000, 20_000, 20_000_000  # About a spreadsheet's.
MOST_COUNTS = 100_000  # Centuries of days: a longer series has a wrong date.

# Reading
SLIPS = 0.2  # Beyond this share of the rows, repeated or unreadable times are no accident.
STRAY_GAP, STRAY_SHARE = 300, 0.02  # So few cases, so many days from the rest, look mistyped.
PLACEHOLDER_GAP = 3000  # Further off, they are placeholders like 1900-01-01, or years of birth.
UNASSIGNED = 0.05  # A total may differ so much from its parts, as by cases of unknown age or place.
MOST_LEVELS = 3  # The parts may list each case this often, as by region, district and town.
FEWEST_TIMES, FEWEST_CASES = 4, 20  # With fewer, a stratum can equal the others' sum by chance.
MOST_COMPARED = 12  # Every subset of this many strata is tried as the parts of a subtotal.

# The counts by themselves
FEWEST_REPORTS = 6  # Four parameters, and two more counts to show the noise.
FEWEST_FOR_WEEKLY_MEANS, FEWEST_FOR_WEEKDAYS = 21, 28  # Three weeks have a peak, four a pattern.
FIRST_CASES, SHORTEST_SILENCE = 5, 7  # A week of reports before the fifth case shows no background.
TROUGH_DEPTH, TROUGH_SIZE, TROUGH_SIGMAS = 0.6, 0.08, 4  # Of its rim, of the peak, and of noise.
INCOMPLETE_DAYS, INCOMPLETE_PERIODS = 5, 2  # The most reports that late notices are taken to cut.
COLLAPSE_LEVEL, COLLAPSE_SIGMAS = 0.3, 3.5  # A fall from a lower or noisier level means nothing.
COLLAPSE_SPEED, LEAST_SHORTFALL = 1.5, 0.15  # Over the rise, which no SIR fall outruns; in logs.

# Levenberg-Marquardt
RELATIVE_TOLERANCE, MOST_STEPS = 3e-9, 300  # Far below what any interval could show.
FIRST_DAMPING, GOOD_GAIN_RATIO = 1e-2, 0.3  # The starts are good, so begin near Gauss-Newton.
DAMPING_FACTORS = 0.2, 2, 10  # After a good, a poor and a failed step.
DIAGONAL_FLOOR = 0.3  # It holds a parameter that the data leave flat to a few longest steps.
COMPARED = 0.03  # A cost that is only compared is needed to this share of the difference.
BFGS_GAIN = 0.003  # Steps that gain less of the cost are near the minimum, where BFGS pays.
STALL_STEPS, STALL_GAIN = 10, 1e-4  # A run that gains so little is crawling along a flat valley.
DIFFERENCE_STEP = 1e-6  # Near the square root of the curves' own error.

# The search
CLEAR_FIT = 0.45  # A curve that leaves more of the deviance may be a local minimum.
MOST_WAVES, MOST_CHANGES = 6, 12  # Enough for three years, and they bound the time taken.
USUAL_SHAPE = 1.2  # A new wave starts from an R0 of about 2.6.
ROUGH_SUMS, ROUGH_CHANGES = 2e-3, 2e-4  # Rivals are compared to this share of the deviance.
CANDIDATE_DAYS, PROMISING_DAYS = 60, 3  # Scoring a day for a change is cheap, and fitting it dear.
LEAST_DAYS_APART = 6  # Closer changes in daily counts could follow the weekends.
LARGEST_NUMBER = 60.0  # A reproduction number beyond that of any disease.
LARGEST_POPULATION = 1e152  # Beyond it, a sum of squared counts overflows.
FAINTEST_BACKGROUND = 18  # In logs below the largest count. A lower one cannot be told from none.
FAINTER_BACKGROUND = 3  # In logs: a second start, which cannot swallow the wave.

# The choice of model. Penalties are in deviance, divided by the variance of the noise.
REMOVALS_PENALTY = 2.0  # Incidence is the default, so removals pay as a parameter does in AIC.
REMOVALS_PENALTY_WITH_PERIOD = 6.0  # Then the two give different R0, so a wrong choice costs more.
TOO_LOPSIDED = 2  # New infections are never as lopsided as removals with a larger R0.
BACKGROUND_PENALTY = 3.0  # One parameter.
CHANGE_PENALTY = 9.5  # Two parameters, of which the day is the best of many.
STEPS_PENALTY = 3.0  # Beside a single curve, changes have the further freedom to be removals.
REDUCED_SHARE, REBATE = 0.3, 6.0  # A fit with fewer faults pays this share, or this much less.
LOOK_AHEAD = 2  # One change can gain little where the next gains much.
SAME_MISFIT = 0.01  # The negative binomial may miss the weekly totals by this much more.

# The noise, and the intervals
LEVEL = 0.95
DISPERSION_LIMITS, DISPERSION_ROUNDS = (1e-9, 1e2), 20  # From Poisson's noise to nothing but noise.
VARIANCE_SLOPES = 0, 0.7, 2, 5, 12, 30, 80, 250, 1000  # From constant to growing with the mean.
AR_SHARES, AR_COEFFICIENTS = (0.25, 0.5, 0.75, 1.0), (0.3, 0.55, 0.75, 0.88)  # Days to a week.
BAYES_FACTOR, FEWEST_FOR_CORRELATION = 2, 10  # A missed correlation harms more than a false one.
EXACT_VARIANCE = 0.2  # Counts with less of Poisson's variance are a rounded curve.
PROFILE_STEPS, PROFILE_SHORTFALLS = 30, 2  # After two short steps, the fit beyond may be poor.
END_TOLERANCE, DEVIANCE_TOLERANCE = 4e-3, 5e-4  # Of half the interval, and of the threshold.
NO_REMOVAL = 0.05  # A rate that removes less over all the reports cannot be told from zero.

# Warnings
WIDEST_USEFUL_RATIO = 3  # An interval whose ends are further apart says too little to quote.
SMALLEST_USEFUL_R0, LARGEST_USEFUL_R0 = 1.01, 200  # Beyond them the shape has reached its limit.
SMALLEST_CLOSED_R0 = 1.05  # Only so weak an outbreak fits a population that is far too large.
NOTABLE_DAYS, NOTABLE_SHARE, NOTABLE_MISFIT = 7, 0.3, 0.2  # Misses that would mislead a planner.
NOTABLE_CORRELATION, CORRELATION_SIGMAS = 0.25, 2.6  # Large enough to matter, and no chance.
QUIET_SHARE = 0.02  # Residuals at the ends, below this share of the peak, would all look alike.
