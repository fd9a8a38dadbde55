#include "signals.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

/* The runtime takes SIGSEGV and SIGFPE for faults in its own code, and SIGRTMIN to stop its threads. */
enum { TAKEN_COUNT = 3 };

static struct taken_signal {
    int number;
    struct sigaction of_host, of_runtime;
} taken[TAKEN_COUNT];

static struct sigaction on_broken_pipe;

/* The runtime would swallow a signal that was sent: it passes a fault on by returning to the instruction that caused it. */
static void on_signal(int number, siginfo_t *info, void *context)
{
    const struct taken_signal *entry = taken;
    while (entry->number != number) entry++;
    int is_fault = number == SIGSEGV || number == SIGFPE;
    int is_for_runtime = is_fault ? info->si_code > 0 : info->si_code == SI_TKILL && info->si_pid == getpid();
    const struct sigaction *next = is_for_runtime ? &entry->of_runtime : &entry->of_host;
    if (next->sa_handler == SIG_IGN) return;
    if (next->sa_handler == SIG_DFL) {
        sigaction(number, next, NULL);
        (void)raise(number);
    } else if (next->sa_flags & SA_SIGINFO) {
        next->sa_sigaction(number, info, context);
    } else {
        next->sa_handler(number);
    }
}

void note_signals(void)
{
    const int numbers[TAKEN_COUNT] = {SIGSEGV, SIGFPE, SIGRTMIN};
    sigaction(SIGPIPE, NULL, &on_broken_pipe);
    for (int index = 0; index < TAKEN_COUNT; index++) {
        taken[index].number = numbers[index];
        sigaction(numbers[index], NULL, &taken[index].of_host);
    }
}

void give_signals_back(void)
{
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
    for (struct taken_signal *entry = taken; entry < taken + TAKEN_COUNT; entry++) {
        sigaction(entry->number, NULL, &entry->of_runtime);
        struct sigaction ours = entry->of_runtime;
        ours.sa_sigaction = on_signal;
        ours.sa_flags |= SA_SIGINFO;
        sigaction(entry->number, &ours, NULL);
    }
}
