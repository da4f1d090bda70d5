// This does not compile, and the goals must not care, as the schema is a file.
class Unfinished extends Missing {}
