package dev.rom.sample.site;

import dev.rom.core.spi.StatementEvent;
import dev.rom.core.spi.StatementListener;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Hears of every statement on every gateway, and adds it to the trace of the page that is being made, if any. */
@Component
class Tracer implements StatementListener {
    /** The request attribute, which the templates read. */
    static final String TRACE = "trace";

    @Override
    public Completion started(StatementEvent event) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request == null || !(request.getAttribute(TRACE, RequestAttributes.SCOPE_REQUEST) instanceof Trace trace)) {
            return Completion.NONE;
        }
        long start = System.nanoTime();
        return (rows, failure) -> trace.add(new Trace.Statement(
                event.gateway(),
                event.relation(),
                event.operation(),
                event.text(),
                rows,
                (System.nanoTime() - start) / 1e6));
    }
}
