// QTextStream on the standard streams.
//   text-stream lines            prints each line of the input as UTF-8 in hexadecimal
//   text-stream write ENCODING   writes the UTF-8 input in ENCODING, with a byte order mark where it has one
#include <QFile>
#include <QTextStream>
#include <cstdio>

void setEncoding(QTextStream &stream, const char *name) {
#if QT_VERSION_MAJOR < 6
    stream.setCodec(name);
#else
    stream.setEncoding(QStringConverter::encodingForName(name).value());
#endif
}

int main(int argc, char **argv) {
    QFile input, output;
    if (argc < 2 || !input.open(stdin, QIODevice::ReadOnly) || !output.open(stdout, QIODevice::WriteOnly)) return 2;
    if (QByteArray(argv[1]) == "write") {
        QTextStream stream(&output);
        setEncoding(stream, argv[2]);
        stream.setGenerateByteOrderMark(true);
        stream << QString::fromUtf8(input.readAll());
        return 0;
    }
    QTextStream stream(input.readAll());
    setEncoding(stream, "UTF-8");
    for (QString line; stream.readLineInto(&line);) output.write(line.toUtf8().toHex() + '\n');
}
