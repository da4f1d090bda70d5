// Commits the first migration, and then adds a second.
def git = 'git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false'
for (arguments in ['init -q', 'add src', 'commit -q -m first']) {
  assert "$git $arguments".execute((List) null, basedir).waitFor() == 0
}
new File(basedir, 'src/main/resources/db/migration/V2__title.sql').text = 'ALTER TABLE book DROP COLUMN title;\n'
return true
