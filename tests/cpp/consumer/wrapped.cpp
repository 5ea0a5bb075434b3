#include <cstdio>
#include <rootsmith.hpp>

int main() {
  const auto solver = rootsmith::solver::generate("input r; unknown x, y; equation x^2 + y^2 == r^2; equation 4*x == 3*y");
  rootsmith::results results;
  for (const auto root : solver.solve(results, 5))
    if (root[1] > 0) std::printf("%g %g\n", root[0], root[1]);
}
