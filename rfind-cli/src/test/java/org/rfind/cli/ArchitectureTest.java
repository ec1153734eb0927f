package org.rfind.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.rfind");
    private static final String CORE =
            "org.rfind org.rfind.estimate.. org.rfind.io.. org.rfind.radio org.rfind.internal.. ";

    @ParameterizedTest
    @CsvSource({
        CORE + ", org.ejml.. org.slf4j.. com.fasterxml.. de.siegmar..",
        "org.rfind.gen2.., org.slf4j..",
        "org.rfind.sim org.rfind.sim.internal, org.rfind.gen2..",
        "org.rfind.sim.kit, org.rfind.gen2.. org.junit..",
        "org.rfind.uhd.., com.sun.jna.. org.slf4j..",
        "org.rfind.bench.., org.rfind.gen2.. org.rfind.sim.. org.openjdk.jmh.. org.jtransforms.."
    })
    void eachModuleUsesOnlyWhatItMay(String module, String allowed) {
        classes()
                .that()
                .resideInAnyPackage(module.split(" "))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage((CORE + module + " " + allowed + " java.. org.jspecify..").split(" "))
                .check(ALL);
    }

    @Test
    void estimatorsKnowNothingOfRadios() {
        noClasses()
                .that()
                .resideInAPackage("org.rfind.estimate..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.rfind\\.(io\\..*|radio\\.(?!HopPlan).*)")
                .check(ALL);
    }

    @Test
    void thePublicApiNamesNoLibraryAndNothingInternal() {
        List<JavaClass> api = ALL.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                        && type.getPackageName().matches("org\\.rfind(\\.(estimate|io|radio|gen2|sim|sim\\.kit|uhd))?"))
                .filter(type -> type.getEnclosingClass()
                        .map(outer -> outer.getModifiers().contains(JavaModifier.PUBLIC))
                        .orElse(true))
                .toList();
        assertTrue(api.size() > 60);
        assertEquals(
                List.of(),
                api.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                || member.getModifiers().contains(JavaModifier.PROTECTED))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(used -> !used.isPrimitive()
                                        && !used.getPackageName().startsWith("java.")
                                        && !api.contains(used)))
                        .map(member -> member.getFullName())
                        .toList());
    }
}
