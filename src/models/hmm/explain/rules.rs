//! Where each α, β, γ and ξ comes from.

use super::*;

const SCALED: &str = "Scaled by c at each position, so that a long sequence does not underflow.";

impl Fit<Hmm> {
    /// What undoes the scaling at these positions, or 1 if values are shown scaled.
    fn unscaling(&self, round: usize, positions: Range<usize>) -> f64 {
        let trellis = self.trellis(round);
        if self.is_scaled() { 1.0 } else { positions.map(|position| trellis.scale(position)).product() }
    }

    fn chance<'a>(&self, round: usize, entry: usize) -> Expr<'a> {
        self.input(PROBABILITY, round, &[entry])
    }

    fn emission<'a>(&self, round: usize, position: usize, state: usize) -> Expr<'a> {
        self.chance(round, self.chain().emissions.entry(state, self.data().symbol(position)))
    }

    /// The forward value before it is scaled.
    fn arrival(&self, round: usize, position: usize, state: usize) -> Expr<'_> {
        let chain = self.chain();
        let reaching = match self.data().span_of(position).start == position {
            true => self.chance(round, chain.initial.entry(0, state)),
            false => Expr::sum("j", chain.k, move |from| {
                self.input(FORWARD, round, &[position - 1, from]) * self.chance(round, chain.moves.entry(from, state))
            }),
        };
        reaching * self.emission(round, position, state)
    }

    /// Moving on from a position, showing the next symbol, and all that follows.
    fn onward<'a>(&self, round: usize, position: usize, [from, to]: [usize; 2]) -> Expr<'a> {
        self.chance(round, self.chain().moves.entry(from, to))
            * self.emission(round, position + 1, to)
            * self.input(BACKWARD, round, &[position + 1, to])
    }

    /// Divides by a position's scale if values are shown scaled.
    fn scaled<'a>(&self, question: String, formula: Expr<'a>, round: usize, position: usize) -> Working<'a> {
        match self.is_scaled() {
            true => Working::new(question, formula / self.input(SCALE, round, &[position])).noting(SCALED),
            false => Working::new(question, formula),
        }
    }

    fn ending<'a>(&self, round: usize, position: usize) -> Expr<'a> {
        self.input(ENDING, round, &[self.data().sequence_of(position)])
    }
}

fn backward(fit: &Fit<Hmm>, Quantity { round, at: [position, state, _], .. }: Quantity) -> Working<'_> {
    let question = format!("From state {} at {}, how likely is all that follows?", letter(state), position + 1);
    if !fit.data().is_last(position) {
        let formula = Expr::sum("j", fit.chain().k, move |to| fit.onward(round, position, [state, to]));
        return fit.scaled(question, formula, round, position + 1);
    }
    match fit.chain().stop(state).map(|stop| fit.chance(round, stop)) {
        Some(stop) if fit.is_scaled() => Working::new(question, stop / fit.ending(round, position)).noting(SCALED),
        Some(stop) => Working::new(question, stop).noting("All that is left is to stop."),
        None => Working::given(question, "The sequence ends here, so nothing is left to explain."),
    }
}

fn ending(fit: &Fit<Hmm>, Quantity { round, at: [sequence, ..], .. }: Quantity) -> Working<'_> {
    let chain = fit.chain();
    let last = fit.data().spans[sequence].end - 1;
    let formula = Expr::sum("j", chain.k, move |state| {
        let alpha = fit.input(FORWARD, round, &[last, state]);
        chain.stop(state).into_iter().fold(alpha, |alpha, stop| alpha * fit.chance(round, stop))
    });
    let aside = if fit.is_scaled() { " to end where it does" } else { "" };
    Working::new(format!("How likely is sequence {}{aside}?", sequence + 1), formula)
}

fn state(fit: &Fit<Hmm>, Quantity { round, at: [position, state, _], .. }: Quantity) -> Working<'_> {
    let [alpha, beta] = [FORWARD, BACKWARD].map(|kind| fit.input(kind, round, &[position, state]));
    let question = format!("How likely is state {} at position {}?", letter(state), position + 1);
    match fit.trellis(round).backward(position, state) {
        f64::INFINITY => Working::given(question, "Its α and β are too extreme to write, so it is found by logs."),
        _ if fit.is_scaled() => Working::new(question, alpha * beta).noting(SCALED),
        _ => Working::new(question, alpha * beta / fit.ending(round, position)),
    }
}

fn transition(fit: &Fit<Hmm>, Quantity { round, at: [position, from, to], .. }: Quantity) -> Working<'_> {
    let [left, entered] = [from, to].map(|state| fit.cluster_name(state));
    let question = format!("How likely is {left} → {entered} after position {}?", position + 1);
    if fit.data().is_last(position) {
        return Working::given(question, "The sequence ends here.");
    }
    let paths = fit.input(FORWARD, round, &[position, from]) * fit.onward(round, position, [from, to]);
    let paths = if fit.is_scaled() { paths } else { paths / fit.ending(round, position) };
    fit.scaled(question, paths, round, position + 1)
}

pub fn all() -> Vec<Rule<Hmm>> {
    let cells: fn(&Fit<Hmm>) -> Vec<usize> = |fit| vec![fit.data().seen.len(), fit.chain().k];
    vec![
        Rule {
            kind: FORWARD,
            timing: Timing::Parameters,
            extent: cells,
            term: |fit, Quantity { round, at: [position, state, _], .. }| {
                let unscaling = fit.unscaling(round, fit.data().span_of(position).start..position + 1);
                Symbol::new("α")
                    .row(position)
                    .cluster(state)
                    .is(fit.trellis(round).forward(position, state) * unscaling)
            },
            working: |fit, Quantity { round, at: [position, state, _], .. }| {
                let question =
                    format!("How likely are the symbols up to {}, ending in state {}?", position + 1, letter(state));
                fit.scaled(question, fit.arrival(round, position, state), round, position)
            },
        },
        Rule {
            kind: BACKWARD,
            timing: Timing::Parameters,
            extent: cells,
            term: |fit, Quantity { round, at: [position, state, _], .. }| {
                let trellis = fit.trellis(round);
                let unscaling = fit.unscaling(round, position + 1..fit.data().span_of(position).end);
                let ending = if fit.is_scaled() { 1.0 } else { trellis.ending(fit.data().sequence_of(position)) };
                Symbol::new("β").row(position).cluster(state).is(trellis.backward(position, state) * unscaling * ending)
            },
            working: backward,
        },
        Rule {
            kind: SCALE,
            timing: Timing::Parameters,
            extent: |fit| vec![if fit.is_scaled() { fit.data().seen.len() } else { 0 }],
            term: |fit, Quantity { round, at: [position, ..], .. }| {
                Symbol::new("c").row(position).is(fit.trellis(round).scale(position))
            },
            working: |fit, Quantity { round, at: [position, ..], .. }| {
                let formula = Expr::sum("k", fit.chain().k, move |state| fit.arrival(round, position, state));
                Working::new(format!("How likely is symbol {}, given those before it?", position + 1), formula)
            },
        },
        Rule {
            kind: ENDING,
            timing: Timing::Parameters,
            extent: |fit| vec![fit.data().spans.len()],
            term: |fit, Quantity { round, at: [sequence, ..], .. }| {
                let whole = fit.unscaling(round, fit.data().spans[sequence].clone());
                let symbol = Symbol::new(if fit.is_scaled() { "e" } else { "P" });
                let symbol = if fit.data().spans.len() > 1 { symbol.text((sequence + 1).to_string()) } else { symbol };
                symbol.is(whole * fit.trellis(round).ending(sequence))
            },
            working: ending,
        },
        Rule {
            kind: STATE,
            timing: Timing::Expectation,
            extent: cells,
            term: |fit, Quantity { round, at: [position, state, _], .. }| {
                Symbol::new(sign(STATE)).row(position).cluster(state).is(fit.trellis(round).state(position, state))
            },
            working: state,
        },
        Rule {
            kind: TRANSITION,
            timing: Timing::Expectation,
            extent: |fit| vec![fit.data().seen.len(), fit.chain().k, fit.chain().k],
            term: |fit, Quantity { round, at: [position, from, to], .. }| {
                let chance = fit.trellis(round).transition(fit.data(), &fit.run.params(round), position, [from, to]);
                Symbol::new("ξ").row(position).cluster(from).cluster(to).is(chance)
            },
            working: transition,
        },
    ]
}
