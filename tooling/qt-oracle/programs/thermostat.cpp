// A source of Qt Remote Objects, with the interface of thermostat.rep. It runs until it is killed.
//   thermostat URL
#include <QCoreApplication>
#include "thermostat.rep.h"
#include "thermostat.rep.moc"

struct Thermostat : ThermostatSimpleSource {
    double raise(double degrees) override
    {
        setTarget(target() + degrees);
        emit notice(QStringLiteral("Heating to %1 °C").arg(target()));
        return target();
    }
};

int main(int argc, char **argv)
{
    QCoreApplication application(argc, argv);
    if (argc != 2) return 2;
    Thermostat thermostat;
    QRemoteObjectHost host{QUrl(argv[1])};
    return host.enableRemoting(&thermostat) ? application.exec() : 1;
}
