//! The controls of merged counts, Bayesian networks and hidden Markov models.
