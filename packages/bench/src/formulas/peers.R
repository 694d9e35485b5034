# Rscript peers.R rstanarm|lmer FILE FORMULA FAMILY fits once, on one thread and with default settings, and prints JSON.

args <- commandArgs(TRUE)
suppressMessages(library(if (args[1] == "lmer") "lme4" else "rstanarm", character.only = TRUE))
invisible(Sys.setlocale("LC_COLLATE", "C"))
data <- read.csv(args[2])
model <- as.formula(args[3])

if (args[1] == "lmer") {
  cat(sprintf('{"seconds": %g}', system.time(lmer(model, data))[["elapsed"]]))
} else {
  fitter <- if (is.null(lme4::findbars(model))) stan_glm else stan_glmer
  family <- match.fun(sub("negativeBinomial", "neg_binomial_2", args[4]))()
  seconds <- system.time(fit <- fitter(model, data = data, family = family, seed = 1, cores = 1, refresh = 0))[["elapsed"]]
  ess <- min(apply(as.array(fit), 3, \(draws) min(rstan::ess_bulk(draws), rstan::ess_tail(draws))))
  cat(sprintf('{"seconds": %g, "essPerSecond": %g}', seconds, ess / sum(rstan::get_elapsed_time(fit$stanfit))))
}
