package dev.rom.tck.sql;

import java.util.Locale;
import java.util.TimeZone;

/** Runs code with another default time zone, and with the Turkish locale, whose case rules differ. */
final class Zones {
    private Zones() {}

    static void in(String zone, Runnable work) {
        TimeZone oldZone = TimeZone.getDefault();
        Locale oldLocale = Locale.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        org.h2.util.DateTimeUtils.resetCalendar();
        try {
            work.run();
        } finally {
            TimeZone.setDefault(oldZone);
            Locale.setDefault(oldLocale);
            org.h2.util.DateTimeUtils.resetCalendar();
        }
    }
}
