// Tests of rootsmith.hpp, with Eigen. The project in consumer/ builds it without.
#include <array>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <random>
#include <rootsmith.hpp>

#include "check.h"

static std::size_t allocations = 0;

[[gnu::noinline]] void *operator new(std::size_t size) {
  allocations++;
  if (void *memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void *memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept { std::free(memory); }

namespace {

const char circle_text[] = R"(
  input r, line(3)
  unknown x(2)
  output P
  equation x'*x == r^2
  equation line' * [x; 1]
  P = x * [1 2 3];
)";

const rootsmith::solver &circle() {
  static const auto solver = rootsmith::solver::generate(circle_text, R"({"name": "circle"})");
  return solver;
}

// Whether a call throws an error with this status, and with the text in its message.
template <typename Call>
bool fails(rootsmith_status status, const char *text, Call call) {
  try {
    call();
  } catch (const rootsmith::error &error) {
    return error.status() == status && std::strstr(error.what(), text);
  }
  return false;
}

void check_three_four(const rootsmith::solution_set<double> &roots) {
  CHECK(roots.status() == rootsmith::instance_status::ok && roots.size() == 2);
  CHECK(std::abs(roots[0][1] + roots[1][1]) < 1e-12);
  for (const auto root : roots) {
    CHECK(std::abs(root[0] - 3) < 1e-12 && std::abs(std::abs(root[1]) - 4) < 1e-12);
    CHECK(root.residual() < 1e-14 && root.multiplicity() == 1);
  }
}

void inputs_may_be_of_many_types() {
  rootsmith::results results;
  const double plain[] = {1, 0, -3};
  check_three_four(circle().solve(results, 5, plain));
  check_three_four(circle().solve(results, 5.0f, std::array{1, 0, -3}));
  check_three_four(circle().solve(results, rootsmith::solve_options{false, 2}, 5.0, std::vector{1.0, 0.0, -3.0}));
  check_three_four(circle().solve(results, 5, 2 * Eigen::RowVector3f(1, 0, -3)));
}

void matrices_keep_their_shape() {
  const auto solver = rootsmith::solver::generate("input A(2,3); unknown x(2); equation A * [x; 1]");
  Eigen::Matrix<double, 2, 3, Eigen::RowMajor> a;
  a << 1, 2, -5, 3, 4, -11;
  rootsmith::results results;
  CHECK((solver.solve(results, a)[0].matrix<2, 1>(solver.find("x")) - Eigen::Vector2d(1, 2)).norm() < 1e-12);
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "A is 2 x 3, not 3 x 2", [&] { solver.solve(results, a.transpose()); }));

  const auto root = circle().solve(results, 5, std::array{1, 0, -3})[0];
  const auto p = circle().find("P");
  CHECK(root.matrix(p).rows() == 2 && root.matrix(p).cols() == 3 && std::abs(root.matrix(p)(0, 2) - 9) < 1e-12);
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "P is 2 x 3, not 3 x 2", [&] { root.matrix<3, 2>(p); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "no part", [&] { root.data(circle().find("r")); }));
}

void complex_results_hold_all_roots() {
  rootsmith::complex_results results;
  const auto roots = circle().solve(results, 4, std::array{1, 0, -5});
  CHECK(roots.size() == 2);
  for (const auto root : roots) CHECK(std::abs(root[0] - 5.0) < 1e-12 && std::abs(root[1] * root[1] + 9.0) < 1e-12);

  const auto linear = rootsmith::solver::generate("input complex z\nunknown x\nequation 2*x == z");
  CHECK(std::abs(linear.solve(results, std::complex<double>(2, 6))[0][0] - std::complex<double>(1, 3)) < 1e-12);
}

void batches_reuse_their_results() {
  Eigen::MatrixXd padded = Eigen::MatrixXd::Zero(5, 3);
  padded.topRows(4) << 5, 1, NAN, 1, 1, 1, 0, 1, 1, -3, 9, 1;
  const Eigen::MatrixXd columns = padded.topRows(4);
  const std::vector<double> flat(columns.data(), columns.data() + columns.size());
  rootsmith::results results;
  for (int way = 0; way < 3; way++) {
    const std::size_t before = allocations;
    if (way == 0) circle().solve_batch(results, padded.topRows(4));
    if (way == 1) circle().solve_batch(results, columns);
    if (way == 2) circle().solve_batch(results, flat, {true, 2});
    CHECK((allocations == before) == (way > 0));
    CHECK(std::distance(results.begin(), results.end()) == 3);
    check_three_four(results[0]);
    CHECK(results[1].empty() && results[2].status() == rootsmith::instance_status::invalid);
  }
  circle().solve_batch(results, flat.data(), 0);
  CHECK(results.size() == 0);
}

void errors_name_their_cause() {
  rootsmith::results results;
  const std::array line{1, 0, -3};
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "2 inputs, not 1", [&] { circle().solve(results, 5); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "line has 3 entries, not 2", [&] { circle().solve(results, 5, std::array{1, 2}); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "r must be real", [&] { circle().solve(results, std::complex<double>(), line); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "no whole instances", [&] { circle().solve_batch(results, std::vector<double>(5)); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "no y, only r, line, x, P", [] { circle().find("y"); }));
  CHECK(fails(ROOTSMITH_ERROR_ARGUMENT, "null", [] { rootsmith::solver(nullptr).input_size(); }));
  CHECK(fails(ROOTSMITH_ERROR_SYNTAX, "radius", [] { rootsmith::solver::generate("unknown x; equation x - radius"); }));
  CHECK(fails(ROOTSMITH_ERROR_OPTION, "colour", [] { rootsmith::solver::generate(circle_text, R"({"colour": 1})"); }));
  CHECK(fails(ROOTSMITH_ERROR_IO, "missing.solver", [] { rootsmith::solver::load("missing.solver"); }));
  CHECK(fails(ROOTSMITH_ERROR_FORMAT, "", [] { rootsmith::solver::from_bytes("no solver"); }));
}

void solvers_are_kept_and_shared() {
  rootsmith::results results;
  const std::array line{1, 0, -3};
  const auto path = std::filesystem::temp_directory_path() / (std::to_string(std::random_device()()) + ".solver");
  circle().save(path.string());
  auto loaded = std::make_unique<rootsmith::solver>(rootsmith::solver::load(path.string()));
  std::filesystem::remove(path);
  const rootsmith::solver copy = *loaded;
  loaded.reset();
  check_three_four(copy.solve(results, 5, line));
  check_three_four(rootsmith::solver::from_bytes(copy.to_bytes()).solve(results, 5, line));
  CHECK(copy.describe("name") == "circle");
  CHECK(copy.emit_source("c").find("int circle_solve(") != std::string::npos);
}

void generation_reports_and_can_be_cancelled() {
  bool finished = false;
  rootsmith::solver::generate(circle_text, "{}", [&](const rootsmith_progress &progress) {
    finished = progress.finished;
    return true;
  });
  CHECK(finished);
  CHECK(fails(ROOTSMITH_ERROR_CANCELLED, "cancelled", [] {
    rootsmith::solver::generate(rootsmith::problem("stewart_platform"), "{}", [](const auto &) { return false; });
  }));
}

}  // namespace

int main() {
  RUN(inputs_may_be_of_many_types);
  RUN(matrices_keep_their_shape);
  RUN(complex_results_hold_all_roots);
  RUN(batches_reuse_their_results);
  RUN(errors_name_their_cause);
  RUN(solvers_are_kept_and_shared);
  RUN(generation_reports_and_can_be_cancelled);
}
