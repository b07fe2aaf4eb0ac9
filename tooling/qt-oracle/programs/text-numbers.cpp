// QTextStream's operators. Each line of the input is one call, and gets one line of output. Text is UTF-8 in hexadecimal.
//   integer|real|text VALUE BASE FLAGS NOTATION PRECISION WIDTH ALIGNMENT   what << writes, padded with "*"
//   read-integer|read-real|read-word|read-line TEXT BASE-OR-LIMIT           what is read and what is left, or "failed"
#include <QtCore>
#include <iostream>

QString text(const QByteArray &hex) { return QString::fromUtf8(QByteArray::fromHex(hex)); }
std::string hex(const QString &text) { return text.toUtf8().toHex().toStdString(); }

std::string write(const QByteArrayList &call) {
    QString result;
    QTextStream stream(&result);
    stream.setIntegerBase(call[2].toInt());
    stream.setNumberFlags(QTextStream::NumberFlags(call[3].toInt()));
    stream.setRealNumberNotation(QTextStream::RealNumberNotation(call[4].toInt()));
    stream.setRealNumberPrecision(call[5].toInt());
    stream.setFieldWidth(call[6].toInt());
    stream.setFieldAlignment(QTextStream::FieldAlignment(call[7].toInt()));
    stream.setPadChar('*');
    if (call[0] == "integer") stream << call[1].toLongLong();
    else if (call[0] == "real") stream << strtod(call[1].constData(), nullptr);
    else stream << text(call[1]);
    return hex(result);
}

std::string read(const QByteArrayList &call) {
    QString source = text(call[1]), value;
    QTextStream stream(&source, QIODevice::ReadOnly);
    qlonglong integer;
    double real;
    if (call[0] == "read-integer") stream.setIntegerBase(call[2].toInt()), stream >> integer, value = QString::number(integer);
    else if (call[0] == "read-real") stream >> real, value = QString::number(real, 'g', 17);
    else if (call[0] == "read-word") stream >> value;
    else value = stream.readLine(call[2].toInt());
    return stream.status() != QTextStream::Ok || value.isNull() ? "failed" : hex(value) + " " + hex(stream.readAll());
}

int main() {
    for (std::string line; std::getline(std::cin, line);) {
        const QByteArrayList call = QByteArray::fromStdString(line).split(' ');
        std::cout << (call[0].startsWith("read") ? read(call) : write(call)) << "\n";
    }
}
