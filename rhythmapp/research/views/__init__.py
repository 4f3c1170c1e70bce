"""Pages for learners, teachers and researchers."""
