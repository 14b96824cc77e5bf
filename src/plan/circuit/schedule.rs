//! Orders the steps of a listing, for which no compiler does that.
//!
//! A CPU looks only some 60 operations ahead. So a step that waits must not stand in the way of one
//! that could run, whether of this operation or of the caller's next.

use super::super::{const_for, max};
use super::{Circuit, Gate, MAX_NODES, MAX_STEPS};

/// The steps other than multiplies that start in one cycle.
const WIDTH: usize = 4;
/// With their whole latency, multiplies would crowd to the front, and their products be spilled.
const CLMUL_LEAD: usize = 2;
/// All earlier cycles count as this one.
const MAX_LEAD: usize = 255;

/// Each step starts as late as the results allow.
#[inline]
pub const fn scheduled(circuit: &Circuit) -> Circuit {
    // A lead is a count of cycles before the end.
    let (mut needed, mut leads) = ([0; MAX_NODES], [0; MAX_STEPS]);
    let (mut taken, mut counts) = ([0; MAX_LEAD + 1], [0; MAX_LEAD + 1]);
    const_for!(back in 0, circuit.len => {
        let position = circuit.len - 1 - back;
        let (gate, target) = (circuit.steps[position].gate, circuit.steps[position].target);
        let ((nodes, count), is_clmul) = (gate.operands(), matches!(gate, Gate::Clmul(..)));
        let mut lead = needed[target as usize] + if is_clmul { CLMUL_LEAD } else { gate.latency() };
        while !is_clmul && lead < MAX_LEAD && taken[lead] == WIDTH {
            lead += 1;
        }
        if count == 0 || lead > MAX_LEAD {
            lead = MAX_LEAD;
        }
        taken[lead] += !is_clmul as usize;
        (leads[position], counts[lead]) = (lead, counts[lead] + 1);
        const_for!(i in 0, count => { needed[nodes[i] as usize] = max(needed[nodes[i] as usize], lead) });
    });
    // A counting sort. It is stable, so steps of one lead stay after their operands.
    let (mut sorted, mut starts, mut end) = (*circuit, [0; MAX_LEAD + 1], circuit.len);
    const_for!(lead in 0, MAX_LEAD + 1 => {
        end -= counts[lead];
        starts[lead] = end;
    });
    const_for!(i in 0, circuit.len => {
        sorted.steps[starts[leads[i]]] = circuit.steps[i];
        starts[leads[i]] += 1;
    });
    sorted
}
