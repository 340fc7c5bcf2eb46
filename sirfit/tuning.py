"""The limits, thresholds and penalties, with their reasons. The manual quotes some of them."""

# Limits on a file, so that a damaged or hostile one cannot take all the memory or time.
MOST_BYTES = 500_000_000
MOST_JSON_BYTES, MOST_R_BYTES = 100_000_000, 50_000_000  # Parsed, they grow some fiftyfold.
MOST_COMPRESSION, ALWAYS_UNPACKED = 100, 10_000_000  # Real tables pack far less well.
MOST_LAYERS, MOST_MEMBERS, MOST_TABLES = 3, 2_000, 2_000  # Of an archive, and of JSON.
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 1_000_000, 20_000, 20_000_000  # About a spreadsheet's.
MOST_COUNTS = 100_000  # Centuries of days: a longer series has a wrong date.
LONGEST_LINE, LINES_IN_A_ROW = 2_000_000, 20  # Beyond them, a line's end or a quote is missing.
XLS_BYTES, XLS_GROWTH, XLS_SECONDS = 200_000_000, 40, 120  # A damaged xls can ask for any memory.
MOST_IN_SEQUENCES = 10_000_000  # R stores 1:n in a few bytes, whatever n is.
JSON_DEPTH, R_DEPTH, MOST_BANDS = 5, 3, 200  # Tables nest no deeper, and ages have no more bands.

# Reading
HEAD_ROWS, SAMPLE_CELLS, SAMPLE_LINES, SAMPLE_WIDTH = 200, 1000, 100, 5000  # They show a layout.
NEARLY_ALL, FEW = 0.9, 0.1  # A rule for a column's values must survive a few faulty cells.
MOST, REGULAR = 0.8, 0.7  # A rule for its steps allows more, since a fault or a gap spoils two.
EVEN_GAPS, SINGLE_WEEKS = 0.6, 0.3  # Counts have a usual gap, and some weeks follow each other.
JUMPY = 1.2  # Mean square step over variance: 2 for independent values, near 0 along a curve.
FEWEST_RISES, REVISIONS = 4, 0.05  # A running total falls only this seldom, or about this far.
SMALL_REVISION = 0.5  # Of the count's root. Poisson noise makes three falls in four larger.
SLOWED = 1 / 3  # Of the fastest rise. New counts that slow down so much would also fall.
ROUGH = 0.1  # Of the mean rise. A formula's rises vary less from one to the next.
SURE_RISES = 20, 100  # New counts never rise so often: if they then slow down, and otherwise.
NET_RISE = 0.5  # Revisions leave more of the rises. The falls of new counts take back nearly all.
RESTART, SEASON_CASES, SEASON_DAYS = 0.2, 100, 150  # No revision leaves so little of so much.
RISES_AHEAD, LEVEL_SIGMAS = 3, 3  # A first total so far above the next rises is no one report.
NEW_YEAR_STEP = 4  # A number that takes no longer step at New Year has not started again.
SLIPS = 0.2  # Beyond this share of the rows, repeated or unreadable times are no accident.
STRAY_GAP, STRAY_SHARE = 300, 0.02  # So few cases, so many days from the rest, look mistyped.
PLACEHOLDER_GAP = 3000  # Further off, they are placeholders like 1900-01-01, or years of birth.
UNASSIGNED, MOST_UNASSIGNED = 0.05, 0.25  # Cases of unknown age or place: usually, and at most.
FEWEST_TIMES, FEWEST_CASES = 4, 20  # With fewer, a stratum can equal the others' sum by chance.
CANCELS = 0.3  # A total leaves less of its parts' variance. Other people's cases leave all of it.
BY_CHANCE = 1e-3  # How often those may pass for a total, where the times are few.
LEAST_NOISE = 0.4  # A sixth of Poisson's, in second differences. Less is the rounding of a formula.
MOST_LEVELS = 3  # Of region, district and town. A guess at more would fit any stratum.
MOST_KINDS = 12  # A column with more labels does not name levels.
MOST_COMPARED, MOST_EQUATIONS = 2000, 300  # Strata and times, in a search for a subtotal's parts.
MOST_PLAIN_STRATA = 30  # Subtotals are large, so the search ends after so many that are none.
MISSPELT = 0.8  # A name that is less like the file's may well mean another.

# The counts by themselves
FEWEST_REPORTS = 6  # Four parameters, and two more counts to show the noise.
FEWEST_FOR_WEEKLY_MEANS, FEWEST_FOR_WEEKDAYS = 21, 28  # Three weeks have a peak, four a pattern.
FIRST_CASES, SHORTEST_SILENCE = 5, 7  # So many reports before the fifth case show no background.
FEWEST_WITH_SILENCE = 10 * FIRST_CASES  # Of fewer cases, the first five are a large part.
SHORT_REPORT = 0.9  # Of the usual interval. February is no short month.
LONE_COUNT = 10  # So many cases between two zeros did not come in one day.
FEWEST_BATCHES, FILLERS = 4, 0.6  # So many such counts, and zeros before a case, are no accident.
SOME_EMPTY, SMOOTHER = 0.15, 3  # Empty weekends come before a fifth of the counts; in deviations.
TROUGH_DEPTH, TROUGH_SIZE, TROUGH_SIGMAS = 0.6, 0.08, 4  # Of its rim, of the peak, and of noise.
TROUGH_DAYS, TROUGH_PERIODS, TROUGH_WINDOWS = 14, 3, 8  # Smoothing more could fill a trough in.
INCOMPLETE_DAYS, INCOMPLETE_PERIODS = 5, 2  # The most reports that late notices are taken to cut.
COLLAPSE_LEVEL, COLLAPSE_SIGMAS = 0.3, 3.5  # A fall from a lower or noisier level means nothing.
HIGH_QUANTILE, NOISE_REPORTS = 0.95, 21  # That level ignores a spike, and that noise is recent.
COLLAPSE_RATIO, COLLAPSE_SPEED = 2, 1.5  # It halves, and faster than it rose, as no outbreak does.
LEAST_SHORTFALL = 0.15  # In logs. After a collapse, the last reports that lack more are left out.

# Levenberg-Marquardt
RELATIVE_TOLERANCE, MOST_STEPS = 3e-9, 300  # Far below what any interval could show.
FIRST_DAMPING = 1e-2  # The starts are good, so begin near Gauss-Newton.
DAMPING_FACTORS, GOOD_GAIN_RATIO = (0.2, 2, 10), 0.3  # After a good, a poor and a failed step.
DIAGONAL_FLOOR = 0.3  # It holds a parameter that the data leave flat to a few longest steps.
COMPARED = 0.03  # A cost that is only compared is needed to this share of the difference.
BFGS_GAIN = 0.003  # Steps that gain less of the cost are near the minimum, where BFGS pays.
STALL_STEPS, STALL_GAIN = 10, 1e-4  # A run that gains so little is crawling along a flat valley.
DIFFERENCE_STEP = 1e-6  # Near the square root of the curves' own error.

# The search
CLEAR_FIT = 0.45  # A curve that leaves more of a constant's deviance may be a local minimum.
MOST_WAVES, MOST_CHANGES = 6, 12  # They bound the time that a search takes.
FEWEST_FOR_WEEKLY_BIC = 70  # Ten weekly totals leave room for two waves and the noise.
VARIANCE_FLOOR = 0.05  # Of the top count. Without it, a zero has infinite weight in a sum's BIC.
SQUARES_PENALTY = 2  # Times BIC's, since least squares chases the noise on a high peak.
USUAL_SHAPE = 1.2  # A new wave starts from an R0 of about 2.6.
ROUGH_WAVES, ROUGH_SUMS, ROUGH_CHANGES = 1e-5, 2e-3, 2e-4  # Of the deviance: enough to rank rivals.
CANDIDATE_DAYS, PROMISING_DAYS = 60, 3  # Scoring a day for a change is cheap, and fitting it dear.
LEAST_DAYS_APART, LEAST_REPORTS_APART = 6, 2  # Closer changes could follow weekends, or one report.
LARGEST_NUMBER = 60.0  # A reproduction number beyond that of any disease.
LARGEST_POPULATION = 1e152  # Beyond it, a sum of squared counts overflows.
FAINTEST_BACKGROUND = 18  # In logs below the largest count. A lower one cannot be told from none.
BACKGROUND_QUANTILE = 0.15  # A background starts among the low counts, beneath the wave.

# The renewal equation, and the choice of model
STEPS_A_GENERATION, MOST_TIME_STEPS = 4, 2000  # Its error is then far below any count's noise.
FINE_STEPS = 60  # With these, changes fitted to an exact solution agree with it to about 0.01%.
DEVIATIONS = 0.01, 3  # Of the mean. With a larger one, most of a gamma's mass is at zero.
MEANS = 1e-4, 10  # Of the series' length. A generation beyond them cannot be followed in steps.
LONGEST_CHANGE = 6  # In generations. A slower change is taken as several.
FEWEST_BEFORE = 100, 0.2  # Cases, or else this share: among fewer, chance stalls look like changes.
LOOK_AHEAD = 2  # One change can gain little where the next gains much.
RIVALS_WITHIN = 6  # Of BIC. Beyond it, the odds against a model are 20 to 1.

# The noise, and the intervals
LEVEL = 0.95
LEAST_FREEDOM = 3  # With fewer degrees, Student's t has no finite variance.
DISPERSION_LIMITS, DISPERSION_ROUNDS = (1e-9, 1e2), 20  # From Poisson's noise to nothing but noise.
DISPERSION_TOLERANCE = 0.01  # Of the variance at the top count, whose changes then hardly matter.
FEWEST_IN_A_POOL, QUIET_RATE = 4, 2e-3  # In cases, or for rates as a share of the peak.
FEWEST_POOLS, MOST_POOLS = 24, 90  # Enough to show the noise, and few enough to be quick.
DRIFT_REPORTS, LEAST_DRIFT = 4, 0.02  # No reporting is steadier, nor an interval so exactly gamma.
MOST_DRIFT, MOST_BRANCHING = 0.2, 1.5  # More is transmission that changes, and is fitted as such.
MEAN_SPREADING, MOST_SPREADING = 4, 7  # Dispersions k of 0.25 and 0.15, if every case is reported.
PRIORS = 0, 1, 1, 1, 0.5, 1  # The likelihood is multiplied by this power of each size's root.
FAR_FROM_LINEAR = 2  # A step that moves the curve by more of the expected deviance is too long.
PROFILE_STEPS, PROFILE_SHORTFALLS = 30, 2  # After two short steps, the fit beyond may be poor.
MOST_PROFILED = 4  # With more changes, profiling each day would take minutes.
END_TOLERANCE, DEVIANCE_TOLERANCE = 4e-3, 5e-4  # Of half the interval, and of the threshold.
NO_REMOVAL = 0.05  # A rate that removes less over all the reports cannot be told from zero.

# Warnings
WIDEST_USEFUL_RATIO = 3  # An interval whose ends are further apart says too little to quote.
LOW_NUMBER = 0.5  # A lower end counts as this, or any interval of R from near 0 would be too wide.
SMALLEST_USEFUL_R0, LARGEST_USEFUL_R0 = 1.01, 200  # Beyond them the shape has reached its limit.
SMALLEST_CLOSED_R0 = 1.05  # Only so weak an outbreak fits a population that is far too large.
NOTABLE_DAYS, NOTABLE_SHARE, NOTABLE_MISFIT = 7, 0.3, 0.2  # Misses that would mislead a planner.
NOTABLE_REPORTS = 1.5  # An observed peak is at a report, so a miss by one report means nothing.
PEAK_SIGMAS, MISFIT_OVER_CHANCE, OVERDISPERSED = 2, 1.5, 2  # Beyond what Poisson noise explains.
NOTABLE_CORRELATION, CORRELATION_SIGMAS = 0.25, 2.6  # Large enough to matter, and no chance.
QUIET_SHARE = 0.02  # Residuals at the ends, below this share of the peak, would all look alike.
EXACT_VARIANCE = 0.2  # Counts with less of Poisson's variance are a rounded curve.
FEW_DAYS, FEW_REPORTS = 7, 2  # One holiday, one cluster or late notices can spoil so many.
BACKLOG_RATIO, BACKLOG_SIGMAS, BACKLOG_SIZE = 2.5, 5, 0.5  # Of its neighbours, noise and the peak.
LEAST_NUMBER, MOST_NUMBER = 0.01, 20  # An R at its bound of 0, and one beyond that of measles.
