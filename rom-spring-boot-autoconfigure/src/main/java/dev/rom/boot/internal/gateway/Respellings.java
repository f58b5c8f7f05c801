package dev.rom.boot.internal.gateway;

import java.util.List;
import java.util.Map;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/**
 * An environment variable spells the gateway or tenant {@code read-model} as {@code READMODEL}. Spring Boot applies its
 * value to {@code read-model}, but also makes a second entry {@code readmodel}, which this takes out.
 *
 * @param given the keys that come from elsewhere than the environment
 */
record Respellings(List<ConfigurationPropertyName> given) implements BindHandler {
    @Override
    public Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
        if (result instanceof Map<?, ?> map) {
            map.entrySet()
                    .removeIf(entry ->
                            !BeanUtils.isSimpleValueType(entry.getValue().getClass())
                                    && isRespelt(name, entry.getKey().toString()));
        }
        return result;
    }

    private boolean isRespelt(ConfigurationPropertyName map, String key) {
        if (!ConfigurationPropertyName.isValid(key)) {
            return false;
        }
        List<String> spellings = given.stream()
                .filter(map.append(key)::isAncestorOf)
                .map(name -> name.getElement(map.getNumberOfElements(), Form.ORIGINAL))
                .toList();
        return !spellings.isEmpty() && !spellings.contains(key);
    }
}
