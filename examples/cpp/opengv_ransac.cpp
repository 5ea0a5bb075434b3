// OpenGV's RANSAC, to compare with.
#include <memory>
#include <opengv/relative_pose/CentralRelativeAdapter.hpp>
#include <opengv/sac/Ransac.hpp>
#include <opengv/sac_problems/relative_pose/CentralRelativePoseSacProblem.hpp>

#include "matches.hpp"

Estimate opengv_estimate(const Matches &matches, const RansacSettings &settings) {
  using Problem = opengv::sac_problems::relative_pose::CentralRelativePoseSacProblem;
  opengv::bearingVectors_t first, second;
  for (int i = 0; i < matches.x1.cols(); i++) {
    first.push_back(matches.x1.col(i));
    second.push_back(matches.x2.col(i));
  }
  // OpenGV's pose maps its second view to its first, so the views change places.
  opengv::relative_pose::CentralRelativeAdapter adapter(second, first);
  opengv::sac::Ransac<Problem> ransac;
  ransac.sac_model_ = std::make_shared<Problem>(adapter, Problem::STEWENIUS, false);
  // Its error is the sum over both views of 1 - cos(angle): half of a squared Sampson distance.
  ransac.threshold_ = settings.threshold * settings.threshold / 2;
  ransac.probability_ = settings.confidence;
  ransac.max_iterations_ = settings.max_samples;
  if (!ransac.computeModel()) return {};
  const Pose pose{ransac.model_coefficients_.leftCols<3>(), ransac.model_coefficients_.col(3).normalized()};
  return {pose, static_cast<int>(ransac.inliers_.size()), ransac.iterations_};
}
