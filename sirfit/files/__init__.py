"""A user's file in, a series of counts out. ``reader`` has the steps in their order."""
