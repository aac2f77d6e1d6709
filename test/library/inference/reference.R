# Writes against-r.prob and trial.csv: seeded random data, with R's answers. It needs car, fitdistrplus and survival.
# Run it in this folder: Rscript reference.R
suppressMessages({library(fitdistrplus); library(survival)})
options(warn = -1)
set.seed(20)
lines <- "# Written by reference.R. The answers are those of R 4.2, car, fitdistrplus and survival."
number <- function(x) ifelse(is.na(x), "null", ifelse(is.infinite(x), ifelse(x > 0, '"Infinity"', '"-Infinity"'), sprintf("%.15g", x)))
written <- function(x) paste0("[", paste(number(x), collapse = ", "), "]")
json <- function(x) {
  if (is.list(x)) return(paste0("{", paste0('"', names(x), '": ', sapply(x, json), collapse = ", "), "}"))
  if (length(x) == 1) number(x) else written(x)
}
say <- function(...) lines <<- c(lines, paste0(...))
case <- function(source, answer, warns = FALSE) say(source, "  #=> ", json(answer), if (warns) " warning")
tolerance <- function(share) say("# tolerance ", share)
fields <- function(test, ...) c(list(p_value = test$p.value, statistic = unname(test$statistic)), list(...))
rows <- function(m) paste0("[", paste(apply(m, 1, written), collapse = ", "), "]")
sides <- c(two = "two.sided", less = "less", greater = "greater")

for (size in list(c(5, 7), c(14, 14), c(30, 49), c(70, 70), c(120, 110))) for (digits in c(5, 0)) {
  xs <- round(rnorm(size[1], 21, 4), digits); ys <- round(rnorm(size[2], 19, 5), digits)
  say("xs = ", written(xs)); say("ys = ", written(ys))
  for (side in names(sides)) {
    call <- function(start) paste0(start, ', sided="', side, '")'); a <- sides[[side]]
    tolerance("1e-9")
    for (pooled in c(TRUE, FALSE)) {
      r <- t.test(xs, ys, alternative = a, var.equal = pooled, mu = 0.5, conf.level = 0.9)
      case(call(paste0("ttest(xs, ys, mu=0.5, alpha=0.1, pooled=", tolower(pooled))), fields(r, df = r$parameter, ci = r$conf.int))
    }
    r <- t.test(xs, mu = 2, alternative = a); case(call("ttest(xs, mu=2"), fields(r, ci = r$conf.int))
    isExact <- digits > 0 && max(size) < 50
    r <- wilcox.test(xs, ys, alternative = a, conf.int = isExact)
    case(call("mannwhitney(xs, ys"), c(fields(r), if (isExact) list(estimate = r$estimate, ci = r$conf.int)))
    r <- wilcox.test(ys, mu = 20, alternative = a, conf.int = isExact)
    case(call("wilcoxon(ys, mu=20"), c(fields(r), if (isExact) list(estimate = r$estimate, ci = r$conf.int)))
    if (size[1] == size[2]) {
      case(call("ttest(xs, ys, paired=true"), fields(t.test(xs, ys, paired = TRUE, alternative = a)))
      case(call("wilcoxon(xs, ys"), fields(wilcox.test(xs, ys, paired = TRUE, alternative = a)))
    }
    # R cuts the series of the limiting law short.
    tolerance(if (side == "two" && (digits == 0 || size[1] >= 100)) "1e-4" else "1e-8")
    case(call("kstest(xs, N(20, 4)"), fields(ks.test(xs, "pnorm", 20, 4, alternative = a)))
    # With ties, R 4.2 answers "less" from the null distribution of "greater", so the samples are swapped.
    r <- if (side == "less") ks.test(ys, xs, alternative = "greater") else ks.test(xs, ys, alternative = a)
    case(call("kstest(xs, ys"), list(p_value = r$p.value, statistic = round(unname(r$statistic), 14)))
  }
  tolerance("1e-8")
  case("shapiro(xs)", fields(shapiro.test(xs)))
  case("shapiro(exp(ys / 4))", fields(shapiro.test(exp(ys / 4))))
}
case("shapiro([1, 2, 4.5])", fields(shapiro.test(c(1, 2, 4.5))))
case("shapiro([1, 2, 4.5, 11])", fields(shapiro.test(c(1, 2, 4.5, 11))))

tolerance("1e-9")
for (mean in c(1, 4, 12, 300)) for (side in names(sides)) {
  m <- matrix(rpois(4, mean * c(1, 1.5, 1, 1)) + c(1, 0, 0, 1), 2)
  case(paste0("fisher(", rows(m), ', sided="', side, '")'), fisher.test(m, alternative = sides[[side]])$p.value)
  k <- m[1, 1]; n <- sum(m); r <- binom.test(k, n, 0.3, sides[[side]])
  case(paste("pvalue --test binom-exact --p0 0.3 --n", n, "--k", k, "--sided", side), fields(r, ci = r$conf.int))
  if (mean < 12) next
  r <- prop.test(k, n, 0.3, sides[[side]], correct = FALSE)
  case(sprintf('proptest(%d, %d, p=0.3, sided="%s")', k, n, side), list(p_value = r$p.value, ci = r$conf.int))
  r <- prop.test(m, alternative = sides[[side]], correct = FALSE)
  case(sprintf('proptest(%s, %s, sided="%s")', written(m[, 1]), written(rowSums(m)), side), r$p.value)
}
case("fisher([[400, 30], [25, 380]])", fisher.test(matrix(c(400, 25, 30, 380), 2))$p.value)
for (shape in list(c(2, 3, 4), c(3, 3, 3), c(4, 2, 9), c(3, 4, 4), c(2, 6, 12), c(3, 2, 40))) {
  m <- matrix(rpois(shape[1] * shape[2], shape[3]) + 1, shape[1])
  case(paste0("fisher(", rows(m), ")"), fisher.test(m, workspace = 2e7)$p.value)
  r <- chisq.test(10 * m, correct = FALSE); case(paste0("chisq(", rows(10 * m), ")"), fields(r, df = r$parameter))
}
case("proptest([15, 25, 40], [100, 110, 105])", fields(prop.test(c(15, 25, 40), c(100, 110, 105))))
case("confint --method poisson --count 7", list(ci = poisson.test(7)$conf.int))
case("confint --method wilson --n 40 --k 3 --alpha 0.01", list(ci = prop.test(3, 40, conf.level = 0.99, correct = FALSE)$conf.int))
for (effect in c(0.05, 0.4, 1.1, 3)) for (side in c("one", "two")) {
  power <- function(...) power.t.test(delta = effect, sig.level = 0.01, alternative = paste0(side, ".sided"), ...)
  size <- ceiling(power(power = 0.9, tol = 1e-9)$n)
  case(paste("sample --type ttest --std 1 --power 0.9 --alpha 0.01 --delta", effect, "--sided", side), list(value = size, power = power(n = size)$power))
}
tolerance("2e-3")
r <- fisher.test(matrix(c(12, 7, 5, 14), 2)); case("fisher([[12, 5], [7, 14]])", list(estimate = r$estimate, ci = r$conf.int))

n <- 150
t <- data.frame(x = round(runif(n, 1, 9), 2), year = sample(2001:2020, n, TRUE), g = sample(c("c", "a", "d", "b"), n, TRUE, 1:4),
  h = sample(c("up", "down"), n, TRUE, c(1, 2)), flag = runif(n) < 0.4, dose = sample(c(1, 2, 5), n, TRUE), size = sample(5:20, n, TRUE))
t$y <- round(3 + t$x + (t$g == "b") * 2 - t$flag + rnorm(n), 1)
t$won <- runif(n) < plogis(t$x / 3 - 2 + t$flag); t$hits <- rbinom(n, t$size, plogis(t$x / 5 - 1)); t$count <- rpois(n, t$size * exp(t$x / 9 - 2))
t$gappy <- replace(round(rnorm(n), 2), c(4, 60, 61), NA); t$k <- replace(sample(c("p", "q", "r"), n, TRUE), c(9, 60), NA)
write.csv(t, "trial.csv", row.names = FALSE, quote = FALSE, na = "")
say('t = read("trial.csv")'); tolerance("1e-9")
ours <- function(formula) gsub("log(", "ln(", formula, fixed = TRUE)
at <- data.frame(x = 4.5, year = 2012, g = "c", h = "up", flag = TRUE, dose = 2)
for (formula in c("y ~ x", "y ~ x + g + flag + year", "y ~ g * h", "y ~ x * g", "y ~ g + g:x", "y ~ x + g - 1", "y ~ x - 1", "y ~ h:x",
    "log(y) ~ log(x) + I(x^2) + factor(dose)", "y ~ (x + h + flag)^2", "y ~ x * h * flag", "y ~ gappy + k")) {
  m <- lm(as.formula(formula), t); s <- summary(m); table <- coef(s); isGappy <- grepl("gappy", formula)
  say("m = lm(", ours(formula), ", t)")
  case("m", list(r2 = s$r.squared, adjusted_r2 = s$adj.r.squared, statistic = s$fstatistic[[1]], aic = AIC(m), bic = BIC(m), n = nobs(m)))
  for (field in 1:3) say("m.", c("coefficients", "se", "p_values")[field], "  #=> ", written(table[, c(1, 2, 4)[field]]))
  if (isGappy) next
  used <- intersect(names(at), all.vars(as.formula(formula)))
  named <- paste0(used, "=", sapply(at[used], function(v) if (is.character(v)) dQuote(v, FALSE) else tolower(v)), collapse = ", ")
  ends <- function(kind) predict(m, at, interval = kind)[2:3]
  case(paste0("predict(m, ", named, ")"), list(value = predict(m, at), mean_ci = ends("confidence"), prediction_ci = ends("prediction")))
}
for (model in list(c("won ~ x + g + flag", "won ~ x + g + flag", "binomial", ""), c("h ~ x * flag + year", "factor(h) ~ x * flag + year", "binomial", ""),
    c("hits ~ x + h", "cbind(hits, size - hits) ~ x + h", "binomial", ", trials=size"), c("count ~ x + g", "count ~ x + g", "poisson", ""),
    c("count ~ x", "count ~ x + offset(log(size))", "poisson", ", exposure=size"))) {
  m <- glm(as.formula(model[2]), model[3], t); table <- coef(summary(m))
  case(paste0("glm(", model[1], ', t, family="', model[3], '"', model[4], ")"),
    list(coefficients = table[, 1], se = table[, 2], p_values = table[, 4], aic = AIC(m), deviance = deviance(m), null_deviance = m$null.deviance))
}
m <- glm(won ~ x + g, binomial, t); r <- predict(m, at, se.fit = TRUE)
case('predict(glm(won ~ x + g, t), x=4.5, g="c")', list(value = plogis(r$fit), mean_ci = plogis(r$fit + qnorm(c(0.025, 0.975)) * r$se.fit)))
r <- predict(lm(y ~ x, t), at)
for (source in c("predict(lm(t.y ~ t.x), x=4.5)", "predict(lm(y ~ x, t), 4.5)", "predict(lm(t.y ~ t.x), table(x=[4.5]))[1]")) case(source, r)
case("confint(t.y, 90%)", list(ci = t.test(t$y, conf.level = 0.9)$conf.int))
case("anova(glm(won ~ x, t), glm(won ~ x + g, t))", anova(glm(won ~ x, binomial, t), m, test = "Chisq")[2, 5])
case("anova(lm(y ~ x, t), lm(y ~ x + g + h, t))", anova(lm(y ~ x, t), lm(y ~ x + g + h, t))[2, 6])
for (formula in c("y ~ g * h", "y ~ x + g + flag", "y ~ x * g", "y ~ h * flag * factor(dose)", "y ~ g + k")) {
  r <- head(car::Anova(lm(as.formula(formula), t)), -1)
  case(paste0("anova(", formula, ", t).table"), list(sum_sq = r[[1]], df = r[[2]], statistic = r[[3]], p_value = r[[4]]), grepl("k", formula))
}
for (group in c("g", "k", "dose")) {
  tolerance("1e-9"); m <- aov(t$y ~ factor(t[[group]])); r <- summary(m)[[1]]; pairs <- TukeyHSD(m)[[1]]; isGappy <- group == "k"
  case(paste0("anova(y ~ ", group, ", t)"), list(statistic = r[1, 4], p_value = r[1, 5], df = r[[1]]), isGappy)
  case(paste0("kruskal(y ~ ", group, ", t)"), fields(kruskal.test(t$y, t[[group]])), isGappy)
  tolerance("1e-5")
  case(paste0("anova(y ~ ", group, ", t).pairs"), list(difference = -pairs[, 1], lower = -pairs[, 3], upper = -pairs[, 2], p_value = pairs[, 4]), isGappy)
}
tolerance("1e-9")
r <- pairwise.t.test(t$y, t$g, "bonferroni")$p.value
case("anova --file trial.csv --group-col g --value-col y --posthoc bonferroni", list(pairs = list(p_value = r[!is.na(r)])))
case("ttest(gappy ~ h, t)", fields(t.test(gappy ~ h, t)), TRUE)
case("ttest(t.gappy, t.x, paired=true)", fields(t.test(t$gappy, t$x, paired = TRUE)), TRUE)
case("chisq(t.g, t.h)", fields(chisq.test(t$g, t$h)))
case("proptest(won ~ h, t)", prop.test(table(t$h, !t$won), correct = FALSE)$p.value)

# R's search stops early, and its standard errors come from differences.
life <- round(rweibull(60, 1.7, 8), 3); counts <- rnbinom(80, 3, 0.4); shares <- round(rbeta(50, 2, 5), 4); ended <- pmin(life, round(runif(60, 4, 14), 1))
say("life = ", written(life)); say("counts = ", written(counts)); say("shares = ", written(shares)); say("ended = ", written(ended))
fitted <- function(data, ours, theirs, names, ...) {
  r <- fitdist(get(data), theirs, control = list(reltol = 1e-15), ...); source <- sprintf('fit(%s, "%s")', data, ours)
  tolerance("1e-9"); case(source, list(loglik = r$loglik, aic = r$aic))
  tolerance("2e-3"); case(source, list(parameters = as.list(setNames(r$estimate, names)), se = as.list(setNames(r$sd, names))))
}
fitted("life", "Weibull", "weibull", c("shape", "scale")); fitted("life", "Gamma", "gamma", c("shape", "scale"), start = list(shape = 2, scale = 3))
fitted("life", "lognormal", "lnorm", c("mu", "sigma")); fitted("life", "Logistic", "logis", c("location", "scale"))
fitted("life", "Cauchy", "cauchy", c("location", "scale")); fitted("shares", "Beta", "beta", c("a", "b"))
fitted("counts", "NegBin", "nbinom", c("r", "p"), start = list(size = 3, prob = 0.4))
dgumbel <- function(x, a, b) exp(-(x - a) / b - exp(-(x - a) / b)) / b; pgumbel <- function(q, a, b) exp(-exp(-(q - a) / b))
fitted("life", "Gumbel", "gumbel", c("location", "scale"), start = list(a = 5, b = 3))
tolerance("1e-8")
for (family in c("weibull", "lognormal", "gaussian", "logistic", "exponential")) {
  r <- survreg(Surv(ended, ended == life) ~ 1, dist = family, control = survreg.control(rel.tolerance = 1e-13))
  say('law = fit(ended, "', family, '", censored=ended < life)')
  case("[law.loglik, quantile(law, 0.9)]", c(r$loglik[1], predict(r, type = "quantile", p = 0.9)[[1]]))
}
writeLines(lines, "against-r.prob")
