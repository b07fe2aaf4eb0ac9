// Uses a settings file as a program does, where settings.cpp lists all of it first.
//
//   settings-user find FILE KEY...   prints each key's text, as the first thing that a program asks of the file
//   settings-user sync FILE STOP     adds a key and syncs every 50 ms until the file STOP exists, and prints how many
#include <QtCore/QFile>
#include <QtCore/QSettings>
#include <QtCore/QThread>
#include <cstdio>

int main(int argc, char **argv)
{
    const QString path = argv[2];
    if (QByteArray(argv[1]) == "find") {
        for (int index = 3; index < argc; ++index) {
            // Qt remembers what it has parsed of each path, so each key gets a copy.
            const QString copy = path + QString::number(index);
            QFile::copy(path, copy);
            puts(QSettings(copy, QSettings::IniFormat).value(argv[index], "missing").toString().toUtf8());
        }
        return 0;
    }
    QSettings settings(path, QSettings::IniFormat);
    int count = 0;
    while (!QFile::exists(argv[3]) && count < 2400) {
        settings.setValue(QString("program/key%1").arg(count++), "kept");
        settings.sync();
        QThread::msleep(50);
    }
    printf("%d\n", count);
    return settings.status() != QSettings::NoError;
}
