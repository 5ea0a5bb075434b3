/* Solving in a child of fork().
 *
 * The child has the Go runtime's memory and none of its threads. Go code still runs there so long as
 * it waits for no other thread, which takes a free scheduler slot and a collector that is idle and
 * stays so. The parent arranges both for the moment of the fork.
 *
 * Nothing hands a slot from one thread to another in the child, so one deputy thread keeps one and
 * runs every solve. Its first call has a deadline: should the fork have caught a runtime lock held,
 * it is the deputy that hangs, and the caller gets an error. */
#include "_cgo_export.h"

int rs_forked;

#ifdef _WIN32
rootsmith_status rs_solve_in_child(rs_batch *batch) {
  (void)batch;
  return ROOTSMITH_ERROR_UNSUPPORTED;
}
#else
#include <pthread.h>
#include <signal.h>
#include <time.h>

enum { deadline_seconds = 10 };

/* turn is held across a fork, and in a child across a solve. */
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int prepared;

static struct deputy {
  pthread_mutex_t lock; /* guards state and batch */
  pthread_cond_t changed;
  enum { absent, starting, ready } state;
  struct timespec deadline;
  rs_batch *batch;
} deputy;

static void before_fork(void) {
  pthread_mutex_lock(&turn);
  prepared = !rs_forked && rs_open_count() > 0;
  if (prepared) goBeforeFork();
  rs_lock_handles();
}

static void in_parent(void) {
  rs_unlock_handles();
  if (prepared) goAfterFork();
  pthread_mutex_unlock(&turn);
}

static void in_child(void) {
  rs_forked = 1;
  deputy = (struct deputy){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
  rs_inherit_handles();
  rs_unlock_handles();
  pthread_mutex_unlock(&turn);
}

__attribute__((constructor)) static void watch_forks(void) { pthread_atfork(before_fork, in_parent, in_child); }

static void *serve(void *unused) {
  goProbe();
  pthread_mutex_lock(&deputy.lock);
  deputy.state = ready;
  for (;;) {
    pthread_cond_signal(&deputy.changed);
    while (!deputy.batch) pthread_cond_wait(&deputy.changed, &deputy.lock);
    goSolve(deputy.batch);
    deputy.batch = NULL;
  }
  return unused;
}

/* The deputy takes none of the host's signals. */
static void start_deputy(void) {
  sigset_t all, old;
  pthread_t thread;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &old);
  if (pthread_create(&thread, NULL, serve, NULL) == 0) {
    pthread_detach(thread);
    deputy.state = starting;
    clock_gettime(CLOCK_REALTIME, &deputy.deadline);
    deputy.deadline.tv_sec += deadline_seconds;
  }
  pthread_sigmask(SIG_SETMASK, &old, NULL);
}

rootsmith_status rs_solve_in_child(rs_batch *batch) {
  pthread_mutex_lock(&turn);
  pthread_mutex_lock(&deputy.lock);
  if (deputy.state == absent) start_deputy();
  while (deputy.state == starting && pthread_cond_timedwait(&deputy.changed, &deputy.lock, &deputy.deadline) == 0) {
  }
  int usable = deputy.state == ready;
  if (usable) {
    batch->options.threads = 1;
    deputy.batch = batch;
    pthread_cond_signal(&deputy.changed);
    while (deputy.batch) pthread_cond_wait(&deputy.changed, &deputy.lock);
  }
  pthread_mutex_unlock(&deputy.lock);
  pthread_mutex_unlock(&turn);
  return usable ? ROOTSMITH_OK
                : rs_fail(ROOTSMITH_ERROR_UNSUPPORTED,
                          "rootsmith_solve cannot work in this child: fork() caught the library at work on "
                          "another thread. Fork again, or start the child with exec or spawn");
}
#endif
