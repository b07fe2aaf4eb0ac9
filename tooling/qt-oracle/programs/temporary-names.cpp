// Prints, for each template given as an argument, the names that QTemporaryFile and QTemporaryDir make of it.
#include <QTemporaryDir>
#include <QTemporaryFile>
#include <cstdio>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; ++i) {
        const QString fileTemplate = QString::fromUtf8(argv[i]);
        QTemporaryFile file(fileTemplate);
        file.open();
        const QTemporaryDir dir(fileTemplate);
        std::printf("%s\t%s\n", file.fileName().toUtf8().constData(), dir.path().toUtf8().constData());
    }
}
