// Answers requests.txt with all the emitted solvers, through Eigen where there is a branch for it.
#include <cstdio>
#include <cstring>
#include <vector>

#include "solvers.h"

static std::vector<double> read_numbers(FILE *requests, int count) {
  std::vector<double> numbers(count);
  for (double &x : numbers)
    if (std::fscanf(requests, "%lf", &x) != 1) std::exit(1);
  return numbers;
}

static void print(double x) { std::printf("%.17g ", x); }
static void print(std::complex<double> z) { std::printf("%.17g %.17g ", z.real(), z.imag()); }

template <typename Derived>
static void print(const Eigen::MatrixBase<Derived> &matrix) {
  for (int j = 0; j < matrix.cols(); j++)
    for (int i = 0; i < matrix.rows(); i++) print(matrix(i, j));
}

// The workspace starts as NaN, so that nothing can rely on what it holds.
static void answer(FILE *requests, int (*solve_in)(void *, const double *, double *, bool), size_t bytes,
                   int input_size, int width, int most, bool all) {
  std::vector<double> workspace(bytes / sizeof(double) + 1, NAN), solutions(most * width);
  solutions.resize(width * solve_in(workspace.data(), read_numbers(requests, input_size).data(), solutions.data(), all));
  for (const double x : solutions) print(x);
}

static bool answer_with_eigen(FILE *requests, const char *name, bool all) {
  if (!all && std::strcmp(name, "relpose_5pt") == 0) {
    const std::vector<double> input = read_numbers(requests, 30);
    const Eigen::Map<const Eigen::Matrix<double, 3, 5>> x1(&input[0]), x2(&input[15]);
    for (const auto &s : relpose_5pt_solver::solve(x1, x2)) print(s.get_w()), print(s.get_E());
    return true;
  }
  if (all && std::strcmp(name, "imaginary") == 0) {
    const std::vector<double> input = read_numbers(requests, 7);
    Eigen::Vector3cd z;
    for (int i = 0; i < 3; i++) z(i) = {input[2 * i], input[2 * i + 1]};
    for (const auto &s : imaginary_solver::solve_all(z, input[6])) print(s.get_x()), print(s.get_y()), print(s.get_along());
    return true;
  }
  return false;
}

int main() {
  FILE *requests = std::fopen("requests.txt", "r");
  char name[64];
  for (int all; std::fscanf(requests, "%63s %d", name, &all) == 2; std::puts("")) {
    if (answer_with_eigen(requests, name, all)) continue;
#define ANSWER(solver)                                                                                     \
  if (std::strcmp(name, #solver) == 0) {                                                                   \
    using namespace solver##_solver;                                                                       \
    answer(requests, solve_in, workspace_size(), input_size, solution_size << all, max_solutions, all); \
  }
    SOLVERS(ANSWER)
  }
  return std::fclose(requests);
}
