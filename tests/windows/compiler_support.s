# What code from Microsoft's compiler calls without being asked to, where no function of mingw-w64 will do. See link.
        .intel_syntax noprefix
        .globl unread, __security_check_cookie, __GSHandlerCheck, __guard_dispatch_icall_fptr
        .globl __tls_guard, __dyn_tls_on_demand_init

        .data
        .balign 8
unread: .quad 0
__guard_dispatch_icall_fptr:
        .quad call_unguarded

        .section .tls$, "w"
__tls_guard:
        .byte 0

        .text
call_unguarded:
        jmp rax

# An exception goes on to the next handler.
__GSHandlerCheck:
        mov eax, 1
__security_check_cookie:
        ret

# A thread that is older than the DLL has missed its thread-local constructors, and runs them here, once.
__dyn_tls_on_demand_init:
        mov rdx, gs:[0x58]
        mov ecx, [rip + _tls_index]
        mov rdx, [rdx + 8 * rcx]
        mov ecx, [rip + guard_offset]
        mov byte ptr [rdx + rcx], 1
        mov edx, 2                      # DLL_THREAD_ATTACH
        jmp __dyn_tls_init
guard_offset:
        .secrel32 __tls_guard
