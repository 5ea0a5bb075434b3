/* bcryptprimitives.dll for the test's own Wine prefix. Windows has it and Go needs it, but Wine 8.0
 * has none. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) { return RtlGenRandom(bytes, (ULONG)count); }
