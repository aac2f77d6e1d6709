# Writes data/ledger.csv and table-verbs.prob, whose answers are R's. Run it in this folder with Rscript.
set.seed(16)
n <- 150
t <- data.frame(
  id = 1:n,
  date = as.Date("2023-11-20") + sample(0:200, n, TRUE),
  shop = sample(c("north", "South", "east", "west"), n, TRUE, c(6, 3, 2, 1)),
  promo = runif(n) < 0.4,
  price = round(rlnorm(n, 2, 0.6), 1),
  units = rpois(n, 9)
)
t$paid <- t$date + rpois(n, 20)
t$cost <- replace(round(rnorm(n, 50, 9), 2), sample(n, 12), NA)
t$clerk <- replace(sample(c("A", "B", "C"), n, TRUE), sample(n, 7), NA)
write.csv(t, "data/ledger.csv", row.names = FALSE)

json <- function(x) {
  if (is.list(x)) return(paste0("{", paste0('"', names(x), '": ', sapply(x, json), collapse = ", "), "}"))
  cells <- if (is.numeric(x)) sprintf("%.15g", x) else if (is.logical(x)) tolower(x) else paste0('"', x, '"')
  if (length(x) == 1) cells else paste0("[", paste(cells, collapse = ", "), "]")
}
lines <- c("# The answers are R's. tables-reference.R writes this file.", 't = read("data/ledger.csv")')
case <- function(source, answer, warns = FALSE) {
  lines <<- c(lines, paste0(source, "  #=> ", json(answer), if (warns) " warning"))
}
t$shop <- factor(t$shop, c("east", "north", "South", "west"))
by_shop <- function(x, f, ...) list(shop = levels(t$shop), value = as.vector(tapply(x, t$shop, f, ...)))

case('t[units > 9 and shop == "north"].id', subset(t, units > 9 & shop == "north")$id)
case('t[promo or not (shop in ["north", "east"])].id', subset(t, promo | !(shop %in% c("north", "east")))$id)
case("t[cost > 60].id", subset(t, cost > 60)$id, TRUE)
case("t[cost > 60 or units > 7].id", subset(t, cost > 60 | units > 7)$id, TRUE)
case("t[not is_missing(cost) and cost > 60].id", subset(t, cost > 60)$id)
case('t[date >= "2024-03-01" and date <= "2024-04"].id', subset(t, date >= "2024-03-01" & date < "2024-05-01")$id)
case('t[weekday(date) == "Sun"].id', t$id[as.POSIXlt(t$date)$wday == 0])
case("t[paid - date > 25].id", subset(t, paid - date > 25)$id)
case("t[promo][price < 5].id", subset(t, promo & price < 5)$id)

for (name in c("mean", "sum", "median", "sd", "min", "max")) {
  case(sprintf("%s(t.price, by=t.shop)", name), by_shop(t$price, get(name)))
  case(sprintf('%s(t.cost, by="shop")', name), by_shop(t$cost, get(name), na.rm = TRUE), TRUE)
}
case("variance(t.units, by=t.shop)", by_shop(t$units, var))
case("quantile(t.price, 0.9, by=t.shop)", by_shop(t$price, quantile, 0.9))
case("count(t, by=shop)", by_shop(t$id, length))
case("count(t.cost, by=t.shop)", by_shop(!is.na(t$cost), sum), TRUE)
case("mean(t.promo, by=t.shop)", by_shop(t$promo, mean))
case("mean(t.paid - t.date, by=t.shop)", by_shop(as.numeric(t$paid - t$date), mean))
case("max(t.date, by=t.shop)", by_shop(as.character(t$date), max))
case("min(t.date)", min(t$date))
case("sum(t.units, by=t.clerk).value", as.vector(tapply(t$units, t$clerk, sum)), TRUE)
case("sum(t.units, by=t.price).value", as.vector(tapply(t$units, t$price, sum)))
two <- aggregate(list(value = t$units), t[c("promo", "shop")], mean)
case("mean(t.units, by=[t.shop, t.promo])", two)
case('mean(t.units, by=["shop", "promo"])', two)
case('mean(t[["shop", "price", "units"]], by=shop)', aggregate(t[c("price", "units")], t["shop"], mean))
for (unit in c("year", "quarter", "month", "week")) {
  totals <- aggregate(list(value = t$units), setNames(list(cut(t$date, unit)), unit), sum)
  case(sprintf("sum(t.units, by=%s(t.date))", unit), totals)
}
case("count(t, by=weekday(date)).value", as.vector(table((as.POSIXlt(t$date)$wday + 6) %% 7)))

case("sort(t, by=units).id", order(t$units))
case("sort(t, by=t.cost, descending=true).id", order(-t$cost))
case("sort(t, by=[shop, date], descending=[false, true]).id", order(t$shop, -as.numeric(t$date)))
case("head(sort(t, by=-price), 4).id", head(order(-t$price), 4))
case("tail(t).id", tail(t)$id)
case("sum(table(t, revenue=price*units)[revenue > 80].revenue)", with(t, sum((price * units)[price * units > 80])))

rates <- data.frame(shop = c("west", "north", "east", "centre"), rate = c(1, 2, 3, 4))
merged <- merge(t, rates)
joined <- 'join(t, table(shop=["west", "north", "east", "centre"], rate=1..4), "shop")'
case(joined, merged[order(merged$id), c("id", "rate")])
case("join(t, mean(t.units, by=[t.shop, t.promo])).value", ave(t$units, t$shop, t$promo))
counts <- table(t$shop, t$promo)
case("crosstab(t.shop, t.promo)", list(shop = levels(t$shop), false = counts[, 1], true = counts[, 2]))
case("crosstab(t.shop)", by_shop(t$id, length))

cost <- na.omit(t$cost)
quartiles <- as.list(setNames(quantile(cost), c("min", "q1", "median", "q3", "max")))
case("describe(t.cost)", c(list(count = length(cost), missing = 12, mean = mean(cost), sd = sd(cost)), quartiles))
case("describe(t).distinct", sapply(t, function(x) length(unique(na.omit(x)))))
case("hist(t.price, width=2.5).counts", hist(t$price, seq(0, max(t$price) + 2.5, 2.5), right = FALSE, plot = FALSE)$counts)
reach <- function(x) max(x[x <= quantile(x, 0.75) + 1.5 * IQR(x)])
case("boxplot(t.price, by=t.shop).high", by_shop(t$price, reach)$value)
writeLines(lines, "table-verbs.prob")
