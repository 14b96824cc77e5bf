// Single-steps a program on x86-64 Linux: step TABLE LOG PROGRAM [ARGUMENT...]
//
// TABLE has a line `address mask` for each instruction whose timing depends on registers. From the
// program's first system call that reads standard input, LOG gets two words for each step: the
// address, and a hash of the registers in its mask.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/personality.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/user.h>
#include <sys/wait.h>
#include <unistd.h>

#define ADDRESSES (1 << 25)
static uint16_t masks[ADDRESSES];

static int resume(pid_t child, int request, struct user_regs_struct *registers) {
    int status;
    if (ptrace(request, child, 0, 0) != 0 || waitpid(child, &status, 0) < 0) exit(2);
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return 0;
    if (!WIFSTOPPED(status) || WSTOPSIG(status) != SIGTRAP) exit(3);
    if (ptrace(PTRACE_GETREGS, child, 0, registers) != 0) exit(2);
    return 1;
}

int main(int argc, char **argv) {
    FILE *table = argc > 3 ? fopen(argv[1], "r") : NULL, *log = table ? fopen(argv[2], "w") : NULL;
    if (!log) return 2;
    for (unsigned address, mask; fscanf(table, "%x %x", &address, &mask) == 2;) masks[address % ADDRESSES] = mask;

    pid_t child = fork();
    if (child == 0) {
        personality(ADDR_NO_RANDOMIZE);
        ptrace(PTRACE_TRACEME, 0, 0, 0);
        execv(argv[3], argv + 3);
        _exit(127);
    }
    waitpid(child, NULL, 0);
    struct user_regs_struct r;
    while (resume(child, PTRACE_SYSCALL, &r) && !(r.orig_rax == SYS_read && r.rdi == STDIN_FILENO)) {}
    while (resume(child, PTRACE_SINGLESTEP, &r)) {
        uint64_t values[16] = {r.rax, r.rbx, r.rcx, r.rdx, r.rsi, r.rdi, r.rbp, r.rsp,
                               r.r8,  r.r9,  r.r10, r.r11, r.r12, r.r13, r.r14, r.r15};
        uint64_t entry[2] = {r.rip, 0};
        for (int i = 0; i < 16; i++)
            if (masks[r.rip % ADDRESSES] >> i & 1) entry[1] = (entry[1] + values[i]) * 0x9e3779b97f4a7c15;
        fwrite(entry, sizeof entry, 1, log);
    }
    return fclose(log);
}
