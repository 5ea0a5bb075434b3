/* A solver handle is no address but a slot number and a serial number, so that one that was freed
 * or never made is recognized without reading through it. Looking one up takes no lock. */
#include "internal.h"

#include <stdatomic.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
static SRWLOCK lock = SRWLOCK_INIT;
void rs_lock_handles(void) { AcquireSRWLockExclusive(&lock); }
void rs_unlock_handles(void) { ReleaseSRWLockExclusive(&lock); }
#else
#include <pthread.h>
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
void rs_lock_handles(void) { pthread_mutex_lock(&lock); }
void rs_unlock_handles(void) { pthread_mutex_unlock(&lock); }
#endif

enum { slot_count = 1 << 18 };

typedef struct slot {
  _Atomic uintptr_t handle; /* 0 while closed */
  rs_record *record;
  struct slot *next_free;
} slot;

static slot slots[slot_count], *free_slots;
static size_t used, inherited; /* slots ever used, now and at the latest fork */
static _Atomic size_t open_count;
static uintptr_t serial;

rootsmith_status rs_open(rs_record *record, rootsmith_solver **solver) {
  rs_lock_handles();
  slot *s = free_slots ? free_slots : used < slot_count ? &slots[used++] : NULL;
  if (s) {
    free_slots = s->next_free;
    serial = serial % (UINTPTR_MAX / slot_count) + 1;
    uintptr_t handle = serial * slot_count + (uintptr_t)(s - slots);
    s->record = record;
    s->handle = handle;
    open_count++;
    *solver = (rootsmith_solver *)handle;
  }
  rs_unlock_handles();
  return s ? ROOTSMITH_OK : rs_fail(ROOTSMITH_ERROR_LIMIT, "%d solvers are open: free some", slot_count);
}

rs_record *rs_lookup(const rootsmith_solver *solver) {
  uintptr_t handle = (uintptr_t)solver;
  slot *s = &slots[handle % slot_count];
  return handle && atomic_load_explicit(&s->handle, memory_order_acquire) == handle ? s->record : NULL;
}

/* Closes a handle, and returns its record if it was open. */
rs_record *rs_close(const rootsmith_solver *solver) {
  rs_lock_handles();
  rs_record *record = rs_lookup(solver);
  if (record) {
    size_t index = (uintptr_t)solver % slot_count;
    slots[index].handle = 0;
    open_count--;
    if (index >= inherited) {
      slots[index].record = NULL;
      slots[index].next_free = free_slots;
      free_slots = &slots[index];
    }
  }
  rs_unlock_handles();
  return record;
}

size_t rs_open_count(void) { return open_count; }

/* A child of fork() cannot make records, and so keeps those of its parent for good. */
void rs_inherit_handles(void) {
  inherited = used;
  free_slots = NULL;
}

rs_record *rs_inherited(const void *bytes, size_t length) {
  for (size_t i = 0; i < inherited; i++) {
    rs_record *record = slots[i].record;
    if (record && record->length == length && memcmp(record->bytes, bytes, length) == 0) return record;
  }
  return NULL;
}
