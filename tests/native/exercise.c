/* Uses libadadeband as a careless, a busy or a long-lived host would: exercise LIBRARY TRIAL. Each prints what it found. */
#include "adadeband.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 640, HEIGHT = 360, SIZE = WIDTH * HEIGHT, THREADS = 8 };

static __typeof__(adadeband_create) *create;
static __typeof__(adadeband_free) *release;
static __typeof__(adadeband_process) *process;
static __typeof__(adadeband_error) *error;
static unsigned char banded[SIZE], expected[SIZE];
static adadeband_filter *shared;

static void *load(const char *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (!library) abort();
    *(void **)&create = dlsym(library, "adadeband_create");
    *(void **)&release = dlsym(library, "adadeband_free");
    *(void **)&process = dlsym(library, "adadeband_process");
    *(void **)&error = dlsym(library, "adadeband_error");
    return library;
}

static adadeband_plane plane_of(unsigned char *samples)
{
    return (adadeband_plane){.data = samples, .stride = WIDTH, .width = WIDTH, .height = HEIGHT, .depth = 8};
}

static int filter_plane(adadeband_filter *filter, adadeband_plane from, adadeband_plane to)
{
    return process(filter, &(adadeband_picture){.planes = {from}}, (adadeband_plane[3]){to}, NULL);
}

static void filter_once(unsigned char *result)
{
    adadeband_filter *filter = NULL;
    if (create(NULL, &filter) || filter_plane(filter, plane_of(banded), plane_of(result))) abort();
    release(filter);
}

static void print(int status) { printf("%d %s\n", status, status ? error() : ""); }

static void misuse(void)
{
    struct { adadeband_options known; double added; } later = {ADADEBAND_OPTIONS_INIT, 0};
    later.known.size = sizeof later;
    adadeband_options named = ADADEBAND_OPTIONS_INIT, strong = ADADEBAND_OPTIONS_INIT, zeroed = {0};
    named.method = "best";
    strong.strength = 9;
    adadeband_filter *filter = NULL;
    print(create(&named, &filter));
    print(create(&strong, &filter));
    print(create(&zeroed, &filter));
    print(create(NULL, NULL));
    print(create(&later.known, &shared));
    later.added = 1;
    print(create(&later.known, &filter));

    adadeband_plane from = plane_of(banded), narrow = from, deep = from, small = plane_of(expected);
    narrow.stride--;
    deep.depth = 17;
    small.height--;
    print(filter_plane(NULL, from, plane_of(expected)));
    print(filter_plane(shared, narrow, plane_of(expected)));
    print(filter_plane(shared, deep, plane_of(expected)));
    print(filter_plane(shared, from, small));
    print(filter_plane(shared, from, from));
    print(process(shared, NULL, NULL, NULL));
    print(filter_plane(shared, from, plane_of(expected)));
}

static void *work(void *faults)
{
    unsigned char *result = malloc(SIZE);
    for (int turn = 0; turn < 20; turn++) {
        memset(result, 0, SIZE);
        if (turn % 4 == 0) filter_once(result);
        else filter_plane(shared, plane_of(banded), plane_of(result));
        *(int *)faults += memcmp(result, expected, SIZE) != 0;
    }

    free(result);
    return NULL;
}

static void share(void)
{
    pthread_t threads[THREADS];
    int faults[THREADS] = {0}, total = 0;
    adadeband_options options = ADADEBAND_OPTIONS_INIT;
    options.threads = 3;
    create(&options, &shared);
    for (int index = 0; index < THREADS; index++) pthread_create(&threads[index], NULL, work, &faults[index]);
    for (int index = 0; index < THREADS; index++) total += pthread_join(threads[index], NULL) + faults[index];
    printf("%d wrong\n", total);
}

static void print_resident_kilobytes(void)
{
    char line[128] = "";
    FILE *status = fopen("/proc/self/statm", "r");
    if (!status || !fgets(line, sizeof line, status) || fclose(status)) abort();
    printf("%ld\n", strtol(line + strcspn(line, " "), NULL, 10) * sysconf(_SC_PAGESIZE) / 1024);
}

static void churn(void)
{
    for (int made = 1; made <= 1000; made++) {
        filter_once(expected);
        if (made == 100 || made == 1000) print_resident_kilobytes();
    }
}

static void churn_beside_another(void)
{
    create(NULL, &shared);
    churn();
}

static void free_last(void)
{
    enum { SIDE = 4096 };
    static unsigned char large[2][SIDE * SIDE];
    for (int index = 0; index < SIDE * SIDE; index++) large[0][index] = (unsigned char)(40 + index % SIDE / 50);
    adadeband_plane from = {.data = large[0], .stride = SIDE, .width = SIDE, .height = SIDE, .depth = 8}, to = from;
    to.data = large[1];
    adadeband_filter *filter = NULL;
    if (create(NULL, &shared) || create(NULL, &filter) || filter_plane(filter, from, to)) abort();
    print_resident_kilobytes();
    release(filter);
    print_resident_kilobytes();
    release(shared);
    print_resident_kilobytes();
}

static void use_after_fork(void)
{
    create(NULL, &shared);
    pid_t child = fork();
    if (child > 0) waitpid(child, NULL, 0);
    print(filter_plane(shared, plane_of(banded), plane_of(expected)));
    release(shared);
}

static void on_signal(int number) { _exit(number == SIGSEGV ? 7 : 1); }

static void reload(void *library, const char *path)
{
    static unsigned char result[SIZE];
    for (int turn = 0; turn < 5; turn++) {
        dlclose(library);
        library = load(path);
        filter_once(result);
    }

    struct sigaction on_pipe;
    sigaction(SIGPIPE, NULL, &on_pipe);
    printf("%s, SIGPIPE %s\n", memcmp(result, expected, SIZE) ? "wrong" : "same", on_pipe.sa_handler ? "taken" : "free");
}

int main(int count, char **arguments)
{
    if (count != 3 || signal(SIGPIPE, SIG_DFL) == SIG_ERR) return 2;
    if (strcmp(arguments[2], "handled") == 0 && signal(SIGSEGV, on_signal) == SIG_ERR) return 2;
    void *library = load(arguments[1]);
    for (int index = 0; index < SIZE; index++) banded[index] = (unsigned char)(40 + (index % WIDTH + index / WIDTH) / 50);
    filter_once(expected);
    if (strcmp(arguments[2], "misuse") == 0) misuse();
    if (strcmp(arguments[2], "share") == 0) share();
    if (strcmp(arguments[2], "churn") == 0) churn();
    if (strcmp(arguments[2], "beside") == 0) churn_beside_another();
    if (strcmp(arguments[2], "last") == 0) free_last();
    if (strcmp(arguments[2], "fork") == 0) use_after_fork();
    if (strcmp(arguments[2], "SEGV") == 0 || strcmp(arguments[2], "handled") == 0) kill(getpid(), SIGSEGV);
    if (strcmp(arguments[2], "FPE") == 0) kill(getpid(), SIGFPE);
    if (strcmp(arguments[2], "fault") == 0) *(volatile char *)(void *)main = 0;
    if (strcmp(arguments[2], "reload") == 0) reload(library, arguments[1]);
    return memcmp(banded, expected, SIZE) == 0;
}
