/* Tests the library among POSIX threads, and in children of fork(). An argument sets how many. */
#include "check.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static rootsmith_solver *solver;
static _Atomic int stopping;

static void *fail_elsewhere(void *unused) {
  CHECK(!strcmp(rootsmith_last_error(), ""));
  FAILS(rootsmith_save(solver, "no/such/other.solver"), IO, "other.solver");
  return unused;
}

static void test_errors_are_of_their_thread(void) {
  pthread_t thread;
  FAILS(rootsmith_save(solver, NULL), ARGUMENT, "path is NULL");
  pthread_create(&thread, NULL, fail_elsewhere, NULL);
  pthread_join(thread, NULL);
  CHECK(strstr(rootsmith_last_error(), "path is NULL"));
}

/* Runs checks in a child, which an alarm ends if it hangs. */
static int in_child(void (*checks)(void)) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    alarm(60);
    failed = 0;
    checks();
    _exit(failed != 0);
  }
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static void solve(void) { CHECK(solves_circle(solver, 1, 0) && solves_circle(solver, 100, 4)); }

static void *solve_on_thread(void *unused) {
  solve();
  return unused;
}

static void use_everything(void) {
  enum { threads = 32 };
  pthread_t ids[threads];
  for (int i = 0; i < threads; i++) pthread_create(&ids[i], NULL, solve_on_thread, NULL);
  for (int i = 0; i < threads; i++) pthread_join(ids[i], NULL);
  CHECK(in_child(solve));

  char *text;
  void *bytes;
  size_t length;
  rootsmith_solver *other;
  SUCCEEDS(rootsmith_describe(solver, "report", &text));
  CHECK(strstr(text, "\"roots\":2") && rootsmith_kernels()[0]);
  FAILS(rootsmith_generate(circle_text, NULL, &other), UNSUPPORTED, "fork");
  FAILS(rootsmith_emit(solver, "c", NULL, &text), UNSUPPORTED, "fork");
  SUCCEEDS(rootsmith_to_bytes(solver, &bytes, &length));
  rootsmith_free(solver);
  FAILS(rootsmith_from_bytes(bytes, length - 1, &other), UNSUPPORTED, "fork");
  SUCCEEDS(rootsmith_from_bytes(bytes, length, &solver));
  solve();
}

static void *keep_generating(void *unused) {
  while (!stopping) {
    rootsmith_solver *other;
    SUCCEEDS(rootsmith_generate("input Q(3,10)\nunknown x(3)\nequation Q*monomials(x, 2)", NULL, &other));
    rootsmith_free(other);
  }
  return unused;
}

static void *keep_solving(void *unused) {
  int right = 1;
  while (!stopping) right &= solves_circle(solver, 50, 0);
  CHECK(right);
  return unused;
}

/* A fork may catch the runtime holding a lock. The child must then say so, and not hang. */
static void solve_or_refuse(void) {
  if (solves_circle(solver, 100, 2)) return;
  fprintf(stderr, "%s\n", rootsmith_last_error());
  CHECK(strstr(rootsmith_last_error(), "fork() caught"));
}

static void test_forks_of_a_busy_parent(int forks) {
  enum { threads = 4 };
  pthread_t ids[threads];
  for (int i = 0; i < threads; i++) pthread_create(&ids[i], NULL, i == 0 ? keep_generating : keep_solving, NULL);
  for (int i = 0; i < forks; i++) CHECK(in_child(solve_or_refuse));
  stopping = 1;
  for (int i = 0; i < threads; i++) pthread_join(ids[i], NULL);
}

int main(int argc, char **argv) {
  int forks = argc > 1 ? atoi(argv[1]) : 8;
  SUCCEEDS(rootsmith_generate(circle_text, NULL, &solver));
  test_errors_are_of_their_thread();
  CHECK(in_child(use_everything));
  for (int i = 0; i < forks; i++) CHECK(solves_circle(solver, 1, 0) && in_child(solve));
  test_forks_of_a_busy_parent(forks);
  solve();
  rootsmith_free(solver);
  return finish();
}
