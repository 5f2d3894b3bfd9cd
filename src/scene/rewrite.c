#include "scene/rewrite.h"

#include <string.h>

#include "base/file.h"
#include "scene/lexer.h"
#include "scene/literal.h"
#include "scene/print.h"

// Copies the old text from left to right, skipping and inserting on the way.
typedef struct {
    const Scene *scene;
    bool is_file;
    Text *text;
    size_t done; // bytes of the old text
} Writer;

typedef struct {
    size_t start; // of its label, if it has one
    Span value;
    size_t end; // after its comma, if it has one
} Argument;

static void copy_to(Writer *writer, size_t offset) {
    if (offset > writer->done) {
        text_append_bytes(writer->text, writer->scene->text + writer->done, offset - writer->done);
        writer->done = offset;
    }
}

static void cut(Writer *writer, size_t start, size_t end) {
    copy_to(writer, start);
    writer->done = end;
}

// A value's path is as seen from the working folder, but a file's text sees it from beside itself.
static bool write_path(Writer *writer, const char *path) {
    const char *origin = writer->scene->origin;
    size_t folder_length = writer->is_file ? (size_t)(path_name(origin) - origin) : 0;
    Arena arena = {0};
    const char *written = strncmp(path, origin, folder_length) == 0 ? path + folder_length
                                                                    : path_absolute(&arena, path);
    if (written) {
        literal_append_string(writer->text, written);
    }
    arena_destroy(&arena);
    return written != NULL;
}

static bool write_value(Writer *writer, const Param *param, const Value *value) {
    if (param->type == PARAM_TYPE_PATH) {
        return write_path(writer, value->text);
    }
    print_value(writer->text, param, value);
    return true;
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// `0.5,2` is two numbers, but `1,2` looks like a decimal comma. So such a comma gains a space.
static bool replace_value(Writer *writer, Span old, const Param *param, const Value *value) {
    Text *text = writer->text;
    cut(writer, old.offset, span_end(old));
    if (text->length > 2 && text->data[text->length - 1] == ',' &&
        is_digit(text->data[text->length - 2])) {
        text_append(text, " ");
    }
    bool ok = write_value(writer, param, value);
    const char *rest = writer->scene->text + writer->done;
    if (rest[0] == ',' && is_digit(rest[1])) {
        copy_to(writer, writer->done + 1);
        text_append(text, " ");
    }
    return ok;
}

// Leaves the lexer at the first argument. Its offsets count from the step's name.
static bool enter_arguments(Lexer *lexer, const Scene *scene, const SceneStep *step) {
    return lexer_start(lexer, scene->text + step->offset) && lexer_advance(lexer) &&
           lexer_expect(lexer, '(');
}

static bool read_argument(Lexer *lexer, size_t base, Argument *argument) {
    argument->start = base + lexer->token.span.offset;
    if (lexer->token.kind == TOKEN_NAME && lexer_followed_by(lexer, ':') &&
        !(lexer_advance(lexer) && lexer_expect(lexer, ':'))) {
        return false;
    }
    size_t first = lexer->token.span.offset;
    for (int depth = 0; depth > 0 || !(lexer_at_sign(lexer, ',') || lexer_at_sign(lexer, ')'));) {
        depth += lexer_at_sign(lexer, '(') + lexer_at_sign(lexer, '[');
        depth -= lexer_at_sign(lexer, ')') + lexer_at_sign(lexer, ']');
        if (lexer->token.kind == TOKEN_END) {
            return lexer_unexpected(lexer, "`)`");
        }
        if (!lexer_advance(lexer)) {
            return false;
        }
    }
    argument->value = (Span){base + first, span_end(lexer->previous.span) - first};
    bool ok = !lexer_at_sign(lexer, ',') || lexer_advance(lexer);
    argument->end = base + span_end(lexer->previous.span);
    return ok;
}

// NULL for an argument that is to go: it has no value, or an override left it no parameter.
static const Value *value_of(const SceneStep *step, const Argument *argument) {
    for (const Value *value = step->values; value < step->values + step->spec->param_count;
         value++) {
        if (value->span.length && value->span.offset >= argument->value.offset &&
            value->span.offset < span_end(argument->value)) {
            return value->set_by && value->kind == VALUE_NONE ? NULL : value;
        }
    }
    return NULL;
}

static void drop_argument(Writer *writer, const Argument *argument) {
    const char *old = writer->scene->text;
    Text *text = writer->text;
    cut(writer, argument->start, argument->end + strspn(old + argument->end, " "));
    if (old[writer->done] == ')' && text->length > 2 &&
        strcmp(text->data + text->length - 2, ", ") == 0) {
        text->data[text->length -= 2] = '\0';
    }
}

// `separator` is what the first of them needs before it.
static bool add_arguments(Writer *writer, const SceneStep *step, const char *separator) {
    for (size_t i = 0; i < step->spec->param_count; i++) {
        const Value *value = &step->values[i];
        if (value->set_by && value->span.length == 0 && value->kind != VALUE_NONE) {
            text_append(writer->text, "%s%s: ", separator, step->spec->params[i].name);
            if (!write_value(writer, &step->spec->params[i], value)) {
                return false;
            }
            separator = ", ";
        }
    }
    return true;
}

static bool rewrite_step(Writer *writer, const SceneStep *step) {
    Lexer lexer;
    bool ok = enter_arguments(&lexer, writer->scene, step);
    bool dropped = false;
    bool kept = false;
    while (ok && !lexer_at_sign(&lexer, ')')) {
        Argument argument;
        if (!read_argument(&lexer, step->offset, &argument)) {
            return false;
        }
        const Value *value = value_of(step, &argument);
        if (!value) {
            drop_argument(writer, &argument);
            dropped = true;
            continue;
        }
        kept = true;
        const Param *param = &step->spec->params[value - step->values];
        if (dropped && argument.start == argument.value.offset) { // its position has changed
            copy_to(writer, argument.start);
            text_append(writer->text, "%s: ", param->name);
        }
        if (value->set_by) {
            ok = replace_value(writer, argument.value, param, value);
        }
    }
    if (!ok) {
        return false;
    }
    copy_to(writer, step->offset + span_end(lexer.previous.span));
    const Text *text = writer->text;
    size_t end = text->length;
    while (end > 0 && strchr(" \t\r\n", text->data[end - 1])) {
        end--;
    }
    const char *after_others = end > 0 && text->data[end - 1] == ',' ? " " : ", ";
    return add_arguments(writer, step, kept ? after_others : "");
}

static bool finish(Writer *writer) {
    copy_to(writer, strlen(writer->scene->text));
    return !writer->text->failed;
}

bool scene_rewrite(const Scene *scene, bool is_file, Text *text) {
    Writer writer = {scene, is_file, text, 0};
    for (size_t i = 0; i < scene->step_count; i++) {
        if (scene->steps[i].kind == STEP_EFFECT && !rewrite_step(&writer, &scene->steps[i])) {
            return false;
        }
    }
    return finish(&writer);
}

static const SceneStep *find_input(const Scene *scene) {
    const SceneStep *input = NULL;
    for (const SceneStep *step = scene->steps; step < scene->steps + scene->step_count; step++) {
        if (strcmp(scene_step_name(step), "image") == 0) {
            return step;
        }
        input = step->starts_chain && (step->kind == STEP_EFFECT || !input) ? step : input;
    }
    return input;
}

static bool cut_step(Writer *writer, const SceneStep *step) {
    Lexer lexer;
    Argument argument;
    bool ok = enter_arguments(&lexer, writer->scene, step);
    while (ok && !lexer_at_sign(&lexer, ')')) {
        ok = read_argument(&lexer, step->offset, &argument);
    }
    if (ok) {
        cut(writer, step->offset, step->offset + span_end(lexer.token.span));
    }
    return ok;
}

bool scene_rewrite_input(const Scene *scene, bool is_file, const char *picture, Text *text) {
    Writer writer = {scene, is_file, text, 0};
    const SceneStep *step = find_input(scene);
    if (!step) {
        return reject("the scene has no chain for a picture to start");
    }
    if (strcmp(scene_step_name(step), "image") == 0) {
        cut(&writer, step->values[0].span.offset, span_end(step->values[0].span));
        return write_path(&writer, picture) && finish(&writer);
    }
    bool stays = step->kind == STEP_EFFECT && step->spec->role == ROLE_OPENER;
    copy_to(&writer, step->offset);
    text_append(text, "image(file: ");
    bool ok = write_path(&writer, picture);
    text_append(text, stays ? ")." : ")");
    return ok && (stays || cut_step(&writer, step)) && finish(&writer);
}
