// What a relative pose estimator takes and gives.
#pragma once

#include <Eigen/Core>

// Unit rays of the same points in two cameras, a column each.
struct Matches {
  Eigen::Matrix3Xd x1, x2;
};

// x2 ~ R x1 + t, where t has length 1.
struct Pose {
  Eigen::Matrix3d R = Eigen::Matrix3d::Identity();
  Eigen::Vector3d t = Eigen::Vector3d::UnitZ();
};

struct RansacSettings {
  double threshold;  // the largest error of an inlier, in focal lengths
  double confidence = 0.99;
  int max_samples = 10000;
};

struct Estimate {
  Pose pose;
  int inliers = 0, samples = 0;
};
