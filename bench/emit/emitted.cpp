// Times emitted C beside OpenGV, and counts the true roots that it misses.
#include <cstdio>

#include "../speed/scenes.hpp"
#include "../speed/timing.hpp"

extern "C" int relpose_5pt_solve(const double *input, double *solutions);
extern "C" int relpose_6pt_focal_solve(const double *input, double *solutions);

namespace {

// A solution of both problems is three unknowns and a 3 x 3 matrix.
constexpr size_t solution_size = 12, room = 15 * solution_size;

// Rounds of fresh scenes alternate with OpenGV, so that a change in the machine's pace hits both.
// poselib is PoseLib's time for the problem in calls of OpenGV.
void compare(const char *name, int (*solve)(const double *, double *), double poselib, const scenes::Set &set) {
  constexpr size_t share = 1000;
  const size_t instances = set.truths.size(), input_size = set.inputs.size() / instances;
  std::vector<double> values(share * room), ours, peers, ratios;
  std::vector<int> counts(share);
  size_t missed = 0;
  for (size_t first = 0; first < instances; first += share) {
    peers.push_back(opengv_time());
    ours.push_back(microseconds([&] {
      for (size_t i = 0; i < share; ++i) counts[i] = solve(&set.inputs[(first + i) * input_size], &values[i * room]);
    }) / share);
    ratios.push_back(ours.back() / (poselib * peers.back()));
    for (size_t i = 0; i < share; ++i) {
      bool found = false;
      for (int root = 0; root < counts[i]; ++root) {
        const Eigen::Map<const Eigen::Matrix3d> matrix(&values[i * room + root * solution_size + 3]);
        found = found || scenes::distance(matrix, set.truths[first + i]) < 1e-6;
      }
      missed += !found;
    }
  }
  std::printf("| %-17s | %8.2f | %10.1f | %18.2f | %6zu of %-6zu |\n", name, median(ours), median(peers), median(ratios),
              missed, instances);
}

}  // namespace

int main() {
  std::printf("| Emitted C         | Time, us | OpenGV, us | PoseLib's time = 1 | True root missed |\n|---|---|---|---|---|\n");
  compare("relpose_5pt", relpose_5pt_solve, 0.21, scenes::Maker().central(100000, 5, false));
  compare("relpose_6pt_focal", relpose_6pt_focal_solve, 1.05, scenes::Maker().central(50000, 6, true));
}
