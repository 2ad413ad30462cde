//! EM beyond clusters: merged counts, Bayesian networks and hidden Markov models.
