/* A handle is a number that is never reused, so that a stale or made-up one finds nothing. */
#include <stdlib.h>
#include <time.h>

#include "gateway.h"

typedef struct {
  double      number;
  handle_kind kind;
  void       *object;
} entry;

static entry *entries;
static size_t entry_count;
static double last_number;

static void destroy(handle_kind kind, void *object) {
  if (kind == SOLVER) {
    rootsmith_free(object);
  } else {
    rootsmith_job_cancel(object);
    rootsmith_job_finish(object, NULL);
  }
}

mxArray *new_handle(handle_kind kind, void *object) {
  entry *longer = realloc(entries, (entry_count + 1) * sizeof *entries);
  if (!longer) {
    destroy(kind, object);
    mexErrMsgIdAndTxt("rootsmith:internal", "out of memory");
    return NULL;
  }
  /* Starting from the clock keeps a handle that was saved in an earlier session stale. */
  if (last_number == 0) last_number = (double)time(NULL) * 1e6;
  entries = longer;
  entries[entry_count++] = (entry){++last_number, kind, object};
  return mxCreateDoubleScalar(last_number);
}

static entry *find(const mxArray *handle) {
  double number = number_argument(handle, "a handle");
  for (size_t i = 0; i < entry_count; i++)
    if (entries[i].number == number) return &entries[i];
  return NULL;
}

void *handle_object(const mxArray *handle, handle_kind kind) {
  entry *found = find(handle);
  if (found && found->kind == kind) return found->object;
  mexErrMsgIdAndTxt("rootsmith:handle", "this %s was freed, or is from another session",
                    kind == SOLVER ? "solver" : "job");
  return NULL;
}

void *take_handle(const mxArray *handle, handle_kind kind) {
  void *object = handle_object(handle, kind);
  entry *found = find(handle);
  *found = entries[--entry_count];
  return object;
}

void free_handle(const call *c) {
  entry *found = find(c->in[0]);
  if (!found) return;
  handle_kind kind = found->kind;
  destroy(kind, take_handle(c->in[0], kind));
}

void count_handles(const call *c) { give(c, 0, mxCreateDoubleScalar((double)entry_count)); }

void free_all_handles(void) {
  for (size_t i = 0; i < entry_count; i++) destroy(entries[i].kind, entries[i].object);
  free(entries);
  entries = NULL;
  entry_count = 0;
}
