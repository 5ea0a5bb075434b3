// Times generated solvers through the C ABI beside OpenGV, and counts the true roots they miss.
// Usage: speed FOLDER [scaling], where FOLDER holds a solver file for each problem below.
#include <rootsmith.h>
#include <sys/resource.h>

#include <cstdio>
#include <stdexcept>
#include <string>

#include "scenes.hpp"
#include "timing.hpp"

namespace {

void check(rootsmith_status status) {
  if (status != ROOTSMITH_OK) throw std::runtime_error(rootsmith_last_error());
}

// A solver with its scenes, and room for all their roots.
class Problem {
 public:
  Problem(const std::string &path, scenes::Set set) : set_(std::move(set)) {
    check(rootsmith_load(path.c_str(), &solver_));
    input_size_ = rootsmith_input_size(solver_);
    solution_size_ = rootsmith_solution_size(solver_);
    room_ = rootsmith_max_solutions(solver_) * solution_size_;
    values_.assign(size() * room_, 0);
    counts_.assign(size(), 0);
  }
  Problem(const Problem &) = delete;
  ~Problem() { rootsmith_free(solver_); }

  size_t size() const { return set_.truths.size(); }

  // Solves the instances from first up to end, `batch` to a call.
  void solve(size_t first, size_t end, size_t batch, int threads = 1) {
    const rootsmith_solve_options options{sizeof options, 0, 0, threads, 0};
    for (size_t i = first; i < end; i += batch) {
      const size_t n = std::min(batch, end - i);
      rootsmith_results results{sizeof results, &values_[i * room_], n * room_, &counts_[i], nullptr, nullptr, nullptr};
      check(rootsmith_solve(solver_, n, &set_.inputs[i * input_size_], &options, &results));
    }
  }

  size_t missed(const std::string &output) const {
    const rootsmith_array *array = nullptr;
    for (size_t i = 0; (array = rootsmith_array_at(solver_, i)) && array->name != output;) ++i;
    if (!array) throw std::runtime_error("the solver has no output " + output);
    size_t missed = 0;
    for (size_t i = 0; i < size(); ++i) {
      bool found = false;
      for (int root = 0; root < counts_[i]; ++root) {
        const Eigen::Map<const Eigen::Matrix3d> matrix(&values_[i * room_ + root * solution_size_ + array->offset]);
        found = found || scenes::distance(matrix, set_.truths[i]) < 1e-6;
      }
      missed += !found;
    }
    return missed;
  }

 private:
  rootsmith_solver *solver_ = nullptr;
  scenes::Set set_;
  size_t input_size_, solution_size_, room_;
  std::vector<double> values_;
  std::vector<int32_t> counts_;
};

// Rounds of fresh scenes alternate with OpenGV, so that a change in the machine's pace hits both.
// poselib is PoseLib's time for the problem in calls of OpenGV.
void compare(const std::string &folder, const char *name, const char *output, double poselib, scenes::Set set) {
  constexpr size_t rounds = 20;
  Problem problem(folder + "/" + name + ".solver", std::move(set));
  const size_t share = problem.size() / rounds;
  for (const size_t batch : {size_t{1}, share}) {
    std::vector<double> ours, peers, ratios;
    for (size_t first = 0; first < problem.size(); first += share) {
      peers.push_back(opengv_time());
      ours.push_back(microseconds([&] { problem.solve(first, first + share, batch); }) / share);
      ratios.push_back(poselib * peers.back() / ours.back());
    }
    std::printf("| %-17s | %-8s | %8.2f | %9.1f | %8.1fx | %3zu of %-6zu |\n", name, batch == 1 ? "one call" : "batch",
                median(ours), median(peers), median(ratios), problem.missed(output), problem.size());
  }
}

long peak_kibibytes() {
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

void scaling(const std::string &folder) {
  Problem problem(folder + "/relpose_5pt.solver", scenes::Maker().central(1000000, 5, false));
  problem.solve(0, 1000, 1000, 2);
  const long memory = peak_kibibytes();
  std::printf("\n| relpose_5pt batch | 1 thread, us | 2 threads, us | speed-up |\n|---|---|---|---|\n");
  for (const size_t batch : {10000, 100000, 1000000}) {
    std::vector<double> one, two, ratios;
    for (int round = 0; round < 11; ++round) {
      one.push_back(microseconds([&] { problem.solve(0, problem.size(), batch, 1); }) / problem.size());
      two.push_back(microseconds([&] { problem.solve(0, problem.size(), batch, 2); }) / problem.size());
      ratios.push_back(one.back() / two.back());
    }
    std::printf("| %17zu | %12.3f | %13.3f | %7.2fx |\n", batch, median(one), median(two), median(ratios));
  }
  std::printf("\nPeak memory grew by %ld KiB over these runs.\n", peak_kibibytes() - memory);
}

}  // namespace

int main(int argc, char **argv) try {
  if (argc < 2) throw std::runtime_error("usage: speed FOLDER [scaling]");
  std::printf("\nKernels: %s\n\n", rootsmith_kernels());
  std::printf("| Problem           | Calls    | Time, us | OpenGV, us | x PoseLib | True root missed |\n|---|---|---|---|---|---|\n");
  compare(argv[1], "relpose_5pt", "E", 0.21, scenes::Maker().central(200000, 5, false));
  compare(argv[1], "relpose_6pt_focal", "F", 1.05, scenes::Maker().central(100000, 6, true));
  compare(argv[1], "gen_relpose_6pt", "R", 27.6, scenes::Maker().generalized(10000, 6));
  if (argc > 2) scaling(argv[1]);
  return 0;
} catch (const std::exception &error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
