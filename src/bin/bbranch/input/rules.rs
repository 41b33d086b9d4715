//! The rules that choose the columns, in the order in which the manual lists them.
//!
//! Flags come first, then names, then position. Values only veto a choice, and where that leaves two
//! readings, the file is refused with the flags for each.

use super::evidence::{ENOUGH_ROWS, Evidence, Kind};
use super::number::is_number;
use super::scanner::Row;
use super::vocabulary::{self as names, DATES, INDICES, LIKELY_WEIGHTS, NEVER_WEIGHTS};

/// Columns that share less than this part of their labels do so by chance.
const CHANCE: f64 = 0.2;

/// The ends are looked for among this many columns.
const LEADING: usize = 6;

pub(super) type Pair = [usize; 2];

/// One choice, or those that are left.
pub(super) type Choice<T> = Result<T, Vec<T>>;

pub(super) struct Rules<'a> {
    pub(super) header: Option<&'a Row<'a>>,
    pub(super) values: Evidence<'a>,
    /// Whether those are all the rows.
    pub(super) is_whole: bool,
    /// The ends that flags give, and that the header calls so.
    pub(super) given: [Option<usize>; 2],
    pub(super) named: [Option<usize>; 2],
    /// The weight that a flag gives or the header calls so, and the group.
    pub(super) weight: Option<usize>,
    pub(super) group: Option<usize>,
    pub(super) is_unweighted: bool,
}

impl Rules<'_> {
    pub(super) fn ends(&self) -> Choice<Pair> {
        let free = self.free_columns();
        let mut first_free = free.iter().copied();
        let leading = self.given.map(|given| given.or_else(|| first_free.next()));
        let named = [0, 1].map(|end| self.given[end].or(self.named[end]));
        match (leading, named) {
            (_, [Some(tail), Some(head)]) if self.given != [None; 2] => Ok([tail, head]),
            ([Some(_), Some(_)], [Some(from), Some(to)]) => self.by_name([from, to], &free, true),
            (_, [Some(tail), Some(head)]) => Ok([tail, head]),
            ([Some(_), Some(_)], [None, None]) => match self.header.and_then(names::paired_ends) {
                Some(pair) => self.by_name(pair, &free, false),
                None => self.oriented(self.by_position(&free)?),
            },
            ([Some(tail), Some(head)], _)
                if (0..2).all(|end| named[end].is_none() || named[end] == leading[end]) =>
            {
                Ok([tail, head])
            }
            ([Some(tail), Some(head)], _) => Err(vec![[tail, head], [head, tail]]),
            _ => Err(Vec::new()),
        }
    }

    /// The columns that hold nothing else, less those in the ends' places that are empty, an index or a date.
    fn free_columns(&self) -> Vec<usize> {
        let is_taken = |column: &usize| {
            [self.given[0], self.given[1], self.weight, self.group].contains(&Some(*column))
        };
        let mut free = Vec::from_iter(
            (0..if self.header.is_some() { self.width() } else { self.width().max(4) })
                .filter(|column| !is_taken(column))
                .take(2 * LEADING),
        );
        let is_unnamed = |name: &str| name.is_empty() || name.starts_with("Unnamed: ");
        let needed = self.given.iter().filter(|given| given.is_none()).count();
        let is_spare = |column: usize| {
            let is_empty =
                !self.values.0.is_empty() && self.values.fields(column).all(str::is_empty);
            let is_declared = self.is_called(INDICES, column) || self.is_called(DATES, column);
            is_empty
                || self.header.is_some_and(|header| is_unnamed(header.get(column)))
                || is_declared && self.width() > 3
        };
        let mut at = 0;
        while at < needed && free.len() > needed {
            // Without a header, an empty second column is a missing head.
            if is_spare(free[at]) && (at == 0 || self.header.is_some()) {
                free.remove(at);
            } else {
                at += 1
            }
        }
        free.truncate(LEADING);
        free
    }

    /// Named ends stand, unless the leading columns look like the ends and these like something else.
    fn by_name(&self, named: Pair, free: &[usize], is_exact: bool) -> Choice<Pair> {
        if free[..2].iter().any(|column| named.contains(column)) {
            return Ok(named);
        }
        let unnamed = Vec::from_iter(free.iter().copied().filter(|column| !named.contains(column)));
        let others = self.by_position(&unnamed).map_or_else(|all| all, |one| vec![one]);
        let (leading, all) = (others[0], [&[named], &others[..]].concat());
        let [own, other] = [named, leading].map(|pair| self.values.fit(pair));
        let is_late = self
            .sure_weight(leading)
            .is_some_and(|weight| leading[1] < weight && named.iter().all(|&end| end > weight));
        let is_period = self.header.is_some_and(|header| {
            names::words(header.get(named[0])).iter().any(|word| word == "start")
        }) || named.iter().all(|&end| self.values.holds_dates(end));
        let is_doubtful = is_late || is_period || own == 0.0;
        let is_overruled =
            !is_exact && (is_late && (is_period || own < CHANCE) || other >= CHANCE && is_doubtful);
        let is_rivalled = self.could_be_ends(leading)
            && (other >= CHANCE
                || is_doubtful && own < CHANCE
                || is_period && self.values.kind(named[0]) != Kind::Text);
        match is_overruled || is_late || is_rivalled {
            true if is_overruled && others.len() == 1 => self.oriented(leading),
            true => Err(all),
            false => Ok(named),
        }
    }

    /// The first two columns, unless the values veto one of them. The third then takes its place.
    fn by_position(&self, free: &[usize]) -> Choice<Pair> {
        let free = &free[..free.iter().filter(|&&column| column < self.width()).count().max(2)];
        let (values, first) = (self.values, [free[0], free[1]]);
        let (rows, is_serial) = (values.0.len(), values.counts_rows(first[0]));
        let fit = |pair| {
            if is_serial && !self.is_whole {
                values.fit(pair).max(values.overlap(pair))
            } else {
                values.fit(pair)
            }
        };
        let (own, is_constant) = (fit(first), first.map(|end| values.distinct(end) == 1));
        let is_key = values.distinct(first[0]) == rows;
        let is_suspect = is_key || is_constant.contains(&true) || values.holds_dates(first[0]);
        if free.len() < 3 || rows < 2 || own > 0.0 && !is_suspect {
            return Ok(first);
        }
        // Small weights look like the labels of a small digraph, so numbers must leave a weight.
        let is_text = |pair: &Pair| values.kind(pair[0]) == Kind::Text;
        let is_open = |pair: &Pair| {
            self.could_be_ends(*pair)
                && (is_text(pair) || self.has_weight(*pair, first) || !self.is_alike(first))
        };
        let later = (2..free.len())
            .flat_map(|at| (at + 1..free.len()).map(move |next| [free[at], free[next]]))
            .filter(is_open)
            .find(|&pair| match is_text(&pair) {
                true => fit(pair) > 0.0,
                false => fit(pair) > 2.0 * CHANCE && rows >= 2 * ENOUGH_ROWS,
            });
        let moved = [[free[1], free[2]], [free[0], free[2]]]
            .into_iter()
            .filter(|pair| is_open(pair) && (pair[0] == free[1] || own == 0.0));
        if let Some(moved) = moved.rev().max_by(|a, b| fit(*a).total_cmp(&fit(*b))) {
            let (other, is_shifted) = (fit(moved), moved[0] == free[1]);
            let is_vetoed = if is_shifted {
                is_key || is_constant[0] || values.holds_dates(first[0])
            } else {
                is_constant[1]
            };
            let has_weight = self.has_weight(moved, first);
            let is_real = other >= CHANCE && rows >= ENOUGH_ROWS;
            if is_text(&moved) && own == 0.0 && other > 0.0
                || is_vetoed && has_weight && is_real && other >= 2.0 * own
            {
                return Ok(moved);
            }
            // Every head a tail makes a cycle, and keys that no head repeats are no labels.
            let is_odd = is_shifted
                && is_key
                && has_weight
                && (is_serial || self.is_whole && rows >= 2 * ENOUGH_ROWS)
                && (own == 0.0
                    || is_serial
                        && values
                            .fields(first[1])
                            .all(|head| values.fields(first[0]).any(|tail| tail == head)));
            let is_rival = is_real
                && 2.0 * other > own
                && (is_vetoed
                    || own == 0.0
                        && (!self.is_alike(first)
                            || other > 2.0 * CHANCE && rows >= 2 * ENOUGH_ROWS));
            let is_stuck = own == 0.0
                && is_text(&moved)
                && self.header.is_none()
                && !values.fields(free[2]).any(is_number);
            if is_rival || is_odd && rows >= ENOUGH_ROWS || is_stuck {
                return Err([moved, first].into_iter().chain(later).collect());
            }
        }
        later
            .filter(|_| own == 0.0 || is_key && self.header.is_some())
            .map_or(Ok(first), |later| Err(vec![later, first]))
    }

    /// A name such as `to_city` in the tail's place leaves the direction open.
    fn oriented(&self, [tail, head]: Pair) -> Choice<Pair> {
        let end = |column| {
            self.header.and_then(|header| names::end_within(header.get(column))).map(|name| name.0)
        };
        match [end(tail), end(head)] {
            [Some(1), Some(0)] => Ok([head, tail]),
            [Some(1), None] | [None, Some(0)] => Err(vec![[tail, head], [head, tail]]),
            _ => Ok([tail, head]),
        }
    }

    /// The weight for these ends, or `None` for weights of 1. Columns that were `passed` over are none.
    pub(super) fn weight(&self, ends: Pair, passed: &[usize]) -> Choice<Option<usize>> {
        if self.is_unweighted || self.weight.is_some() {
            return Ok(self.weight.filter(|_| !self.is_unweighted));
        }
        let values = self.values;
        let is_other = |column: &usize| {
            !ends.contains(column) && Some(*column) != self.group && !passed.contains(column)
        };
        let others = Vec::from_iter((0..self.width().min(values.width())).filter(is_other));
        let likely = Vec::from_iter(
            others.iter().copied().filter(|&column| self.is_called(LIKELY_WEIGHTS, column)),
        );
        let starts_number =
            |field: &str| field.starts_with(|c: char| c.is_ascii_digit() || "+-−.($€£".contains(c));
        let is_open = |&column: &usize| match self.header {
            None => {
                column > ends[0].min(ends[1])
                    || others.len() == 1
                    || !values.counts_rows(column) && values.fields(column).any(starts_number)
            }
            Some(header) => {
                let is_index = names::words(header.get(column))
                    .last()
                    .is_some_and(|word| INDICES.contains(&&**word))
                    || header.get(column).starts_with("Unnamed: ")
                    || column < ends[0].min(ends[1]) && values.counts_rows(column);
                !is_index
                    && !self.is_called(NEVER_WEIGHTS, column)
                    && !self.is_called(&DATES[2..], column)
                    && values.fields(column).any(starts_number)
            }
        };
        let mut open = if likely.is_empty() {
            Vec::from_iter(others.iter().copied().filter(is_open))
        } else {
            likely.clone()
        };
        let is_alias = |column: usize| ends.iter().any(|&end| values.renames(column, end));
        let is_vetoed = |column: usize| {
            likely.is_empty()
                && (is_alias(column) || values.holds_dates(column) || values.numbers_rows(column))
        };
        if open.iter().any(|&column| !self.is_called(DATES, column)) {
            open.retain(|&column| !self.is_called(DATES, column));
        }
        let has_alias = self.header.is_some()
            && likely.is_empty()
            && open.first().is_some_and(|&first| is_alias(first));
        if has_alias && open.iter().any(|&column| !is_alias(column) && values.distinct(column) > 1)
        {
            open.retain(|&column| !is_alias(column) && values.distinct(column) > 1);
        }
        let has_rival = |first: usize| {
            open.iter().any(|&other| other != first && values.fields(other).all(is_number))
        };
        match open[..] {
            [] => Ok(None),
            [only] if self.is_called(DATES, only) || has_alias && is_alias(only) => {
                Err(vec![Some(only), None])
            }
            [only] => Ok(Some(only)),
            [first, ..]
                if (self.header.is_none() || first == 2)
                    && !(is_vetoed(first) && has_rival(first)) =>
            {
                Ok(Some(first))
            }
            _ => Err(open.into_iter().map(Some).collect()),
        }
    }

    /// The weight, if a flag or its name says so.
    pub(super) fn sure_weight(&self, ends: Pair) -> Option<usize> {
        self.weight.or_else(|| {
            self.weight(ends, &[]).ok()?.filter(|&column| self.is_called(LIKELY_WEIGHTS, column))
        })
    }

    fn has_weight(&self, ends: Pair, passed: Pair) -> bool {
        self.is_unweighted || self.weight(ends, &passed) != Ok(None)
    }

    fn is_alike(&self, [tail, head]: Pair) -> bool {
        self.values.kind(tail) == self.values.kind(head)
    }

    fn could_be_ends(&self, pair: Pair) -> bool {
        self.is_alike(pair)
            && self.values.kind(pair[0]) != Kind::Other
            && self.values.distinct(pair[1]) > 1
    }

    fn is_called(&self, names: &[&str], column: usize) -> bool {
        self.header.is_some_and(|header| names.contains(&&*names::plain_name(header.get(column))))
    }

    fn width(&self) -> usize {
        self.header.map_or_else(|| self.values.width(), |header| header.fields.len())
    }
}
