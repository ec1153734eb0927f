package org.rfind.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.rfind");
    private static final String CORE =
            "org.rfind org.rfind.estimate.. org.rfind.io.. org.rfind.radio.. org.rfind.source.. org.rfind.internal.. ";

    private static final List<String> API = Stream.of(
                    "", ".estimate", ".io", ".radio", ".source", ".gen2", ".sim", ".sim.kit", ".uhd", ".llrp", ".soapy")
            .map(name -> "org.rfind" + name)
            .toList();

    @ParameterizedTest
    @CsvSource({
        CORE + ", org.ejml.. org.slf4j.. com.fasterxml.. de.siegmar..",
        "org.rfind.gen2.., org.slf4j..",
        "org.rfind.sim org.rfind.sim.internal.., org.rfind.gen2..",
        "org.rfind.sim.kit, org.rfind.gen2.. org.junit..",
        "org.rfind.uhd.., com.sun.jna.. org.slf4j..",
        "org.rfind.llrp.., org.slf4j..",
        "org.rfind.soapy.., com.sun.jna.. org.slf4j..",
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

    /** Released types cannot move, so a public package may call the machinery that works on its types. */
    @Test
    void packagesFormNoCycle() {
        SliceRule rule = noCycleAmong(JavaClass::getPackageName);
        for (String api : API) {
            rule = rule.ignoreDependency(resideInAPackage(api), resideInAPackage(api + ".internal.."));
        }
        rule.check(ALL);
    }

    /** This finds a cycle that passes from a public package through its machinery, which the test above sets aside. */
    @Test
    void publicPackagesWithTheirMachineryFormNoCycle() {
        noCycleAmong(type -> type.getPackageName().replaceFirst("\\.internal(\\..*)?$", ""))
                .check(ALL);
    }

    @Test
    void theUtilitiesKnowNoStage() {
        classes()
                .that()
                .resideInAnyPackage("org.rfind.internal", "org.rfind.internal.math")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("org.rfind..")
                        .or(resideInAnyPackage("org.rfind", "org.rfind.internal", "org.rfind.internal.math")))
                .check(ALL);
    }

    @Test
    void aPublicPackageHoldsTheApiAndLittleElse() {
        Map<String, List<String>> hidden = ALL.stream()
                .filter(type -> API.contains(type.getPackageName()) && type.isTopLevelClass())
                .filter(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getPackageName, mapping(JavaClass::getSimpleName, toList())));
        assertTrue(
                !hidden.isEmpty() && hidden.values().stream().allMatch(types -> types.size() <= 6), hidden::toString);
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
                .filter(type ->
                        type.getModifiers().contains(JavaModifier.PUBLIC) && API.contains(type.getPackageName()))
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

    /** Released signatures force one cycle: a Locator takes an EstimatorProvider, and that takes a Site. */
    private static SliceRule noCycleAmong(Function<JavaClass, String> sliceName) {
        SliceAssignment assignment = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("org.rfind")
                        ? SliceIdentifier.of(sliceName.apply(type))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "rfind's packages";
            }
        };
        return slices().assignedFrom(assignment)
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        resideInAnyPackage(
                                "org.rfind", "org.rfind.internal.tracking", "org.rfind.internal.calibration"),
                        resideInAnyPackage(
                                "org.rfind.estimate",
                                "org.rfind.estimate.internal.aperture",
                                "org.rfind.estimate.internal.best"));
    }
}
