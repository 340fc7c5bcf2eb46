# Writes the files that test_formats.py reads, into the working folder. The counts are simulated.
counts <- c(1L, 4L, 12L, 30L, 55L, 41L, 20L, 9L, 3L, 2L)
days <- as.Date("2031-03-01") + 0:9
daily <- data.frame(date = days, cases = counts)
saveRDS(daily, "daily.rds")
for (how in c("gzip", "bzip2", "xz")) save(daily, file = paste0("daily-", how, ".rda"), compress = how)
save(daily, file = "daily-ascii.RData", ascii = TRUE)
write.table(data.frame(cases = counts, row.names = days), "named-rows.txt")
write.table(daily, "row-names.tsv", sep = "\t")

# Midnight in Tokyo is the day before in UTC.
onset <- as.POSIXct(c(rep(format(days), counts), NA), tz = "Asia/Tokyo")
cases <- data.frame(id = 1:178, onset = onset, ward = factor(c("north", "south")))
monthly <- ts(counts, start = c(2030, 9), frequency = 12)
weekly <- ts(cbind(north = counts, south = 2L * counts), start = c(2030, 48), frequency = 52)
named <- setNames(counts, days)
helper <- function(x) x + 1
save(cases, monthly, weekly, named, helper, file = "workspace.RData")
saveRDS(data.frame(day = 1:10, cases = counts), "numbered.rds")
saveRDS(ts(counts, frequency = 12), "months.rds")
saveRDS(structure(counts, index = days, class = "zoo"), "zoo.rds")
daily$date <- as.POSIXlt(days)
saveRDS(daily, "broken-down.rds")
saveRDS(1:2e9, "endless.rds")
