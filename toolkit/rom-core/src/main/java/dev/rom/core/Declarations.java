package dev.rom.core;

import dev.rom.core.internal.setup.DeclaredAssociation;
import dev.rom.core.internal.setup.DeclaredAttribute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a relation class declares while it is constructed. Never changed once the relation is in use. */
final class Declarations {
    final List<DeclaredAttribute> attributes = new ArrayList<>();
    final List<DeclaredAssociation> associations = new ArrayList<>();
    final Map<String, AssociationOptions<?>> options = new HashMap<>();
    final List<Object> extras = new ArrayList<>();
}
