// Prints what QSaveFile does in the folder that is its argument, one line for each case.
#include <QtCore/QDir>
#include <QtCore/QSaveFile>
#include <cstdio>

static void report(const char *name, bool worked, QSaveFile &file) {
  QFile target(file.fileName());
  const QByteArray contents = target.open(QIODevice::ReadOnly) ? target.readAll().toHex() : "none";
  printf("%s: worked=%d error=%d open=%d contents=%s\n", name, worked, file.error(), file.isOpen(), contents.data());
}

int main(int, char **argv) {
  QDir::setCurrent(argv[1]);
  QSaveFile file("file");
  const auto begin = [&] { return file.open(QIODevice::WriteOnly) && file.write("abcd") == 4; };
  report("commit when closed", file.commit(), file);
  report("open to read", file.open(QIODevice::ReadWrite), file);
  report("open to append", file.open(QIODevice::WriteOnly | QIODevice::Append), file);
  report("open", begin(), file);
  report("open twice", file.open(QIODevice::WriteOnly), file);
  report("commit", file.commit(), file);
  report("cut", begin() && file.resize(2) && file.write("e") == 1 && file.commit(), file);
  report("grow", begin() && file.resize(6) && file.write("e") == 1 && file.commit(), file);
  begin();
  file.cancelWriting();
  report("cancel", true, file);
  report("write after cancel", file.write("e") == 1, file);
  report("commit after cancel", file.commit(), file);
  file.setFileName("other");
  begin();
  QDir().mkpath("other/inner");
  report("commit over a folder", file.commit(), file);
  report("open a folder", begin(), file);
  file.setFileName("missing/file");
  report("open in a missing folder", begin(), file);
  QDir().mkdir("missing");
  begin();
  QDir("missing").removeRecursively();
  report("commit in a removed folder", file.commit(), file);
}
