package org.eupnea.backend.validation;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.eupnea.backend.drawing.TwoSizes;
import org.eupnea.backend.tenancy.Action;
import org.eupnea.backend.web.Page;
import org.eupnea.engine.validation.IndexAgreement;
import org.eupnea.engine.validation.Interval;
import org.jspecify.annotations.Nullable;

/** The page on which a clinic sees how its phones agree with its recorders. */
@Path("/validation")
@Produces(Page.HTML)
public class ValidationPages {
  /** The table lists this many of the newest pairs. The figures are of all. */
  private static final int LISTED = 200;

  record Row(String name, List<Cell> cells) {}

  record Cell(String value, String interval) {}

  record ValidationPage(
      Validation validation, List<Row> rows, TwoSizes chart, List<Validation.Pair> listed)
      implements TemplateInstance {}

  @GET
  @Action("Read the validation")
  public TemplateInstance validation() {
    Validation validation = Validation.ofClinic();
    List<IndexAgreement> groups =
        validation.groups().stream().map(Validation.Group::agreement).toList();
    List<Row> rows =
        List.of(
            row(
                "Pairs",
                groups,
                group ->
                    new Cell(
                        String.valueOf(group.nights()), group.positives() + " at 15/h or more")),
            row("Bias", groups, group -> cell(group.bias(), 1, "%+.1f", "/h")),
            row(
                "Lower limit of agreement",
                groups,
                group -> cell(group.lowerLimit(), 1, "%+.1f", "/h")),
            row(
                "Upper limit of agreement",
                groups,
                group -> cell(group.upperLimit(), 1, "%+.1f", "/h")),
            row(
                "Sensitivity at 15/h",
                groups,
                group -> cell(group.sensitivity(), 100, "%.0f", " %")),
            row(
                "Specificity at 15/h",
                groups,
                group -> cell(group.specificity(), 100, "%.0f", " %")));
    return new ValidationPage(
        validation,
        rows,
        TwoSizes.of(900, (width, text) -> AgreementChart.of(validation, width, text)),
        validation.pairs().stream().limit(LISTED).toList());
  }

  private static Row row(
      String name, List<IndexAgreement> groups, Function<IndexAgreement, Cell> cell) {
    return new Row(name, groups.stream().map(cell).toList());
  }

  private static Cell cell(@Nullable Interval figure, double scale, String pattern, String unit) {
    DoubleFunction<String> text =
        value -> String.format(Locale.ROOT, pattern, scale * value).replace('-', '−');
    return figure == null
        ? new Cell("–", "too few pairs")
        : new Cell(
            text.apply(figure.value()) + unit,
            text.apply(figure.low()) + " to " + text.apply(figure.high()));
  }
}
