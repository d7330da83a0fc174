/** An ELF file that cannot be loaded or fails verification. The message is the one Agave logs. */
export class InvalidProgram extends Error {}

/** An instruction that the machine could not carry out. The message is the one Agave logs. */
export class VmFault extends Error {}

/** A syscall was given memory that the program may not use. Unlike a `VmFault`, it leaves the meter alone. */
export class InvalidSyscallMemory extends Error {}
