"""Every steady state of a three-bus power grid, and the load at which its voltage collapses.

Newton's method finds one solution of the power flow equations, and fails near the collapse.
With all the real solutions in hand, the collapse is simply where the last two meet and vanish.
"""

from __future__ import annotations

import numpy as np

import rootsmith

# The series impedance of each line, in per-unit. Bus 0 is the generator, held at 1 + 0j.
LINES = {(0, 1): 0.02 + 0.10j, (0, 2): 0.04 + 0.20j, (1, 2): 0.03 + 0.15j}
DEMAND = np.array([1.0 + 0.4j, 0.8 + 0.3j])


def power_flow_solver() -> rootsmith.Solver:
    """The voltages e + jf of two load buses, in any grid of admittance G + jB."""
    p = rootsmith.Problem("power_flow")
    G, B = p.input("G", 2, 3), p.input("B", 2, 3)
    active, reactive = p.input("active", 2), p.input("reactive", 2)
    e, f = p.unknown("e", 2), p.unknown("f", 2)

    all_e, all_f = np.append(1, e), np.append(0, f)
    current_e, current_f = G @ all_e - B @ all_f, G @ all_f + B @ all_e
    p.equation(e * current_e + f * current_f == -active)
    p.equation(f * current_e - e * current_f == -reactive)
    return p.generate()


def main() -> None:
    admittance = np.zeros((3, 3), complex)
    for buses, impedance in LINES.items():
        admittance[np.ix_(buses, buses)] += np.array([[1, -1], [-1, 1]]) / impedance

    # One instance for each level of load. They all share the grid.
    levels = np.linspace(1, 3, 2001)
    demand = levels[:, np.newaxis] * DEMAND
    batch = power_flow_solver().solve_batch(
        G=admittance[1:].real, B=admittance[1:].imag, active=demand.real, reactive=demand.imag
    )

    print("steady states at the nominal load:")
    for state in sorted(batch[0], key=lambda state: -state["e"].sum()):
        print("  voltages", np.hypot(state["e"], state["f"]).round(4))
    print(f"voltage collapse at {levels[batch.counts > 0].max():.3f} times the nominal load")


if __name__ == "__main__":
    main()
