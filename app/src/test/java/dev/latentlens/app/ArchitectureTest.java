package dev.latentlens.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.latentlens");
  private static final String APP = "dev.latentlens.app..";
  private static final String VIZ = "dev.latentlens.viz..";
  private static final String TRAINING = "dev.latentlens.training..";

  private static final ArchRule NO_NUMBER_OPERANDS =
      noClasses()
          .should()
          .callMethodWhere(
              DescribedPredicate.describe(
                  "DJL is given a Java number, or makes a tensor over a Java buffer outside the one method that copies it",
                  (JavaMethodCall call) ->
                      call.getTargetOwner().getPackageName().startsWith("ai.djl")
                          && (call.getTarget().getRawParameterTypes().stream()
                                  .anyMatch(type -> type.isEquivalentTo(Number.class))
                              || (call.getName().equals("create")
                                  && !call.getOrigin().getName().equals("copyOf")))));

  @Test
  void modulesDependOnlyDownwards() {
    noClasses()
        .that()
        .resideOutsideOfPackage(APP)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(APP)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(APP, TRAINING)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(TRAINING)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(APP, VIZ)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(VIZ, "javafx..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage(VIZ)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("dev.latentlens..")
                .and(JavaClass.Predicates.resideOutsideOfPackage(VIZ)))
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.latentlens.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void djlStaysInTensorAndNd4jInAnalysis() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.latentlens.tensor")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ai.djl..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.latentlens.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.nd4j..")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesTheOperationsThatCorruptGradients() {
    NO_NUMBER_OPERANDS.check(PRODUCT);
    assertThat(
            NO_NUMBER_OPERANDS
                .evaluate(new ClassFileImporter().importClasses(Unsafe.class))
                .getFailureReport()
                .getDetails())
        .hasSize(2);
  }

  @Test
  void onlyDownloadsConnectOnlyTheServerListensAndNothingUsesJavaSerialisation() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.latentlens.download")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.net\\.(http\\..*|.*Socket.*|.*Connection)|java\\.nio\\.channels\\..*(Socket|Datagram).*")
        .orShould()
        .callMethod(java.net.URL.class, "openStream")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.latentlens.training.server")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.zeromq..", "zmq..")
        .check(PRODUCT);
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(PRODUCT);
  }

  /** Never run: it shows that the rule above can fail. */
  static final class Unsafe {
    Object triple(ai.djl.ndarray.NDArray x) {
      return x.mul(3f).add(x.getManager().create(1f));
    }

    private Unsafe() {}
  }
}
