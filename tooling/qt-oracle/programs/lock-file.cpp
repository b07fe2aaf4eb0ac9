// Uses QLockFile and QSettings as another program would. Usage: lock-file ACTION PATH [NUMBER]
#include <QtCore/QCoreApplication>
#include <QtCore/QFile>
#include <QtCore/QLockFile>
#include <QtCore/QSettings>
#include <QtCore/QThread>
#include <cstdio>

int main(int argc, char **argv) {
  QCoreApplication app(argc, argv);
  const QByteArray action = argv[1];
  const QString path = QString::fromLocal8Bit(argv[2]);
  const int number = argc > 3 ? atoi(argv[3]) : 0;

  if (action == "hold") { // Holds the lock until its input ends.
    QLockFile lock(path);
    puts(lock.lock() ? "locked" : "failed");
    fflush(stdout);
    getchar();
  } else if (action == "try") { // NUMBER is the stale time.
    QLockFile lock(path);
    lock.setStaleLockTime(number);
    qint64 pid = 0;
    QString host, name;
    if (lock.tryLock()) printf("locked");
    else if (lock.getLockInfo(&pid, &host, &name)) printf("%lld %s %s", pid, qPrintable(name), qPrintable(host));
  } else if (action == "count") { // Adds 1 to a counter NUMBER times, and abandons the lock to a dead process each time.
    for (int done = 0; done < number; done++) {
      QLockFile *lock = new QLockFile(path + ".lock");
      while (!lock->tryLock()) QThread::usleep(500);
      QFile counter(path);
      counter.open(QIODevice::ReadWrite);
      const int value = counter.readAll().toInt();
      QThread::usleep(500);
      counter.seek(0);
      counter.write(QByteArray::number(value + 1));
      counter.close();
      QFile::copy(path + ".dead", path + ".next");
      rename(qPrintable(path + ".next"), qPrintable(path + ".lock"));
    }
  } else if (action == "settings") { // Adds NUMBER keys, one for each sync.
    QSettings settings(path, QSettings::IniFormat);
    for (int key = 0; key < number; key++) {
      settings.setValue(QString("qt%1").arg(key), key);
      settings.sync();
      QThread::msleep(2);
    }
    return settings.status();
  }
}
