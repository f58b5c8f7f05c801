package dev.rom.sql.dialect;

import dev.rom.core.schema.StoredType;
import java.sql.Types;

/** The types of a database. */
public interface TypeSystem {
    /** Returns the type for values of a class where no column tells more. See {@link StoredType#of(Class)}. */
    SqlType of(Class<?> javaType);

    /**
     * Returns the type of a column as JDBC's metadata describes it. One that is not known is read as text.
     *
     * @param name the database's name for the type
     * @param jdbcType a constant of {@link Types}
     * @param precision its length or number of digits, or 0
     * @param scale its digits after the point, or 0
     */
    SqlType column(String name, int jdbcType, int precision, int scale);
}
