#include "system.h"
#include "signals.h"

#include <windows.h>

#include <stdio.h>
#include <string.h>

static int widen(const char *path, wchar_t wide[PATH_SIZE]) { return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_SIZE); }

/* This also pins the file, as a second copy of it would start the build anew. */
const char *own_folder(void)
{
    static char path[PATH_SIZE];
    wchar_t wide[PATH_SIZE] = L"";
    HMODULE own = NULL;
    if (GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, path, &own))
        GetModuleFileNameW(own, wide, PATH_SIZE);
    char *end = WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, PATH_SIZE, NULL, NULL) ? strrchr(path, '\\') : NULL;

    /* No folder has this name, so nothing is loaded from a wrong one. */
    if (!end) return "?";
    *end = 0;
    return path;
}

int allowed_vector_bits(void)
{
    enum { AVX = 0x04, AVX_512 = 0xE0 };
    DWORD64 kept = GetEnabledXStateFeatures();
    return !(kept & AVX) ? 128 : (kept & AVX_512) != AVX_512 ? 256 : 512;
}

int file_exists(const char *path)
{
    wchar_t wide[PATH_SIZE];
    return widen(path, wide) && GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES;
}

void *open_library(const char *path, const char **cause)
{
    static char words[PATH_SIZE];
    wchar_t wide[PATH_SIZE];
    DWORD mode = 0;

    /* Otherwise a damaged file brings up a dialog. */
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    HMODULE library = widen(path, wide) ? LoadLibraryExW(wide, NULL, LOAD_LIBRARY_SEARCH_SYSTEM32) : NULL;
    if (!library) {
        (void)snprintf(words, sizeof words, "%s: Windows gives error %lu; install all files of adadeband anew.", path,
                       GetLastError());
        *cause = words;
    }

    SetThreadErrorMode(mode, NULL);
    return library;
}

void *find_symbol(void *library, const char *name) { return (void *)GetProcAddress(library, name); }

void run_once(void (*function)(void))
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    BOOL is_first = FALSE;
    if (!InitOnceBeginInitialize(&once, 0, &is_first, NULL) || !is_first) return;
    function();
    InitOnceComplete(&once, 0, NULL);
}

/* Windows has no fork, and the runtime takes no signals there. */
void run_in_child_of_fork(void (*function)(void)) { (void)function; }

void note_signals(void) {}

void give_signals_back(void) {}
