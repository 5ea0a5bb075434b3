// The latency of single five-point solves, alone and while another thread generates solvers.
#define ROOTSMITH_NO_EIGEN
#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <rootsmith.hpp>
#include <thread>

namespace {

constexpr std::size_t instances = 10000, calls = 500000;

void measure(const char *condition, const rootsmith::solver &solver, const std::vector<double> &inputs) {
  rootsmith::results results;
  std::vector<double> times(calls);
  for (std::size_t i = 0; i < calls; i++) {
    const auto start = std::chrono::steady_clock::now();
    solver.solve_batch(results, &inputs[i % instances * solver.input_size()], 1);
    times[i] = std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
  }
  std::sort(times.begin(), times.end());
  std::printf("| %-31s | %6.1f | %6.1f | %6.1f | %7.0f |\n", condition, times[calls / 2], times[calls * 99 / 100],
              times[calls * 999 / 1000], times.back());
}

// Measures while another thread generates a large problem over and over, with these options.
void measure_while_generating(const char *condition, const char *options, const rootsmith::solver &solver,
                              const std::vector<double> &inputs) {
  std::atomic<bool> busy = true;
  std::thread other([&] {
    try {
      while (busy) rootsmith::solver::generate(rootsmith::problem("pnp_cayley"), options, [&](auto &) { return busy.load(); });
    } catch (const rootsmith::error &error) {
      if (error.status() != ROOTSMITH_ERROR_CANCELLED) throw;
    }
  });
  measure(condition, solver, inputs);
  busy = false;
  other.join();
}

}  // namespace

int main() {
  const auto solver = rootsmith::solver::generate(rootsmith::problem("relpose_5pt"));
  std::vector<double> inputs(instances * solver.input_size());
  if (rootsmith_sample(solver.handle(), instances, 1, inputs.data(), nullptr) != ROOTSMITH_OK) return 1;
  std::printf("| Latency, us                     | Median |    99%% |  99.9%% | Longest |\n|---|---|---|---|---|\n");
  measure("Alone", solver, inputs);
  measure_while_generating("While generating, threads = 1", R"({"threads": 1})", solver, inputs);
  measure_while_generating("While generating on every core", "{}", solver, inputs);
}
