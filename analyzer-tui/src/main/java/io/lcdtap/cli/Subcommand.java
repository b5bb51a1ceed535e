package io.lcdtap.cli;

/** One command of the program. */
interface Subcommand {
    int DONE = 0;
    int FAILED = 1;
    int BAD_USAGE = 2;

    Usage usage();

    /** Gives the exit code. */
    int run(Arguments arguments, Console console);
}
