// two_view [TRACKS.json] estimates relative poses with 40% of the matches replaced by outliers, and
// prints errors and times. Without a file it uses a synthetic scene. It fails if the median errors
// are not those of a working estimator.
#include <cstdio>
#include <ctime>
#include <functional>

#include "scenes.hpp"
#include "two_view.hpp"

Estimate opengv_estimate(const Matches &matches, const RansacSettings &settings);

namespace {

constexpr double outlier_share = 0.4, threshold_px = 1.5;
constexpr int runs_per_pair = 10;

double quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<std::size_t>(share * static_cast<double>(values.size() - 1))];
}

double degrees(double cosine) { return std::acos(std::clamp(cosine, -1.0, 1.0)) * 180 / std::acos(-1.0); }

// Prints a row of the table, and returns whether the poses are good.
bool evaluate(const char *name, const Scene &scene,
              const std::function<Estimate(const Matches &, const RansacSettings &)> &estimate) {
  std::mt19937 random(2);  // every estimator meets the same outliers
  std::vector<double> rotation, translation;
  double seconds = 0, samples = 0;
  for (const auto &[clean, truth] : scene.pairs) {
    for (int run = 0; run < runs_per_pair; run++) {
      const Matches matches = with_outliers(clean, outlier_share, random);
      const std::clock_t start = std::clock();
      const Estimate found = estimate(matches, {threshold_px / scene.focal_px});
      seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
      samples += found.samples;
      rotation.push_back(degrees(((found.pose.R.transpose() * truth.R).trace() - 1) / 2));
      translation.push_back(degrees(found.pose.t.dot(truth.t)));
    }
  }
  const double runs = static_cast<double>(rotation.size());
  std::printf("%-10s %10.3f %8.3f %12.3f %8.3f %9.0f %9.3f\n", name, quantile(rotation, 0.5), quantile(rotation, 0.9),
              quantile(translation, 0.5), quantile(translation, 0.9), samples / runs, 1e3 * seconds / runs);
  return quantile(rotation, 0.5) < 1 && quantile(translation, 0.5) < 2;
}

}  // namespace

int main(int argc, char **argv) try {
  std::mt19937 random(1);
  const Scene scene = argc > 1 ? read_scene(argv[1]) : synthetic_scene(random);
  TwoViewEstimator estimator;
  std::printf("%s: %zu pairs, %d runs each, %.0f%% outliers; errors in degrees\n", argc > 1 ? argv[1] : "Synthetic scene",
              scene.pairs.size(), runs_per_pair, 100 * outlier_share);
  std::printf("%-10s %10s %8s %12s %8s %9s %9s\n", "", "R, median", "R, 90%", "t, median", "t, 90%", "samples", "CPU ms");
  const bool good = evaluate("Rootsmith", scene, [&](const auto &...arguments) { return estimator.estimate(arguments...); });
#ifdef WITH_OPENGV
  evaluate("OpenGV", scene, opengv_estimate);
#endif
  return good ? 0 : 1;
} catch (const std::exception &error) {
  std::fprintf(stderr, "two_view: %s\n", error.what());
  return 1;
}
