// environment.h: undoing what an unusual parent leaves to a process.
//
// cron, daemons and supervisors may start a program with standard descriptors closed or with
// signals blocked. The runtime and its libraries assume neither.
#ifndef RILL_PROGRAM_ENVIRONMENT_H
#define RILL_PROGRAM_ENVIRONMENT_H

// Call first, before anything opens a descriptor or starts a thread.
void rill_settle_environment(void);

#endif
