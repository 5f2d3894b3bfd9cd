// Linked into eddy_with_audit: the barrier audit watches the device's whole life, and its report
// is printed at the end. EDDY_MISTAKE names a mistake for it to find.
#include <stdio.h>
#include <stdlib.h>

#include "audit/audit.h"
#include "audit/scopes.h"
#include "base/text.h"

static const char *mistake;
static size_t presents, panel_frames, split_frames;

static PFN_vkQueueSubmit2 audited_submit;
static PFN_vkDestroyDevice driver_destroy_device;

static bool makes(const char *name) {
    return mistake && text_equal(mistake, name);
}

static bool spoil_barrier(AuditBarrier *barrier, void *context) {
    bool on_window = text_contains(barrier->resource, "window");
    bool after_acquire = on_window && barrier->old_layout == LAYOUT(UNDEFINED);
    bool before_panel = on_window && text_equal(barrier->label, "panel.draw");
    bool before_present = barrier->new_layout == LAYOUT(PRESENT_SRC_KHR);
    bool after_font = text_equal(barrier->resource, "panel.font") &&
                      barrier->new_layout == LAYOUT(SHADER_READ_ONLY_OPTIMAL);
    presents += before_present;
    panel_frames += before_panel;

    if ((after_acquire && makes("first_transition_waits_for_nothing")) ||
        (before_present && makes("last_transition_waits_for_nothing")) ||
        (after_font && makes("font_transition_waits_for_nothing"))) {
        barrier->src_stages = barrier->src_access = 0;
    }
    if (before_present && makes("last_transition_discards")) {
        barrier->old_layout = LAYOUT(UNDEFINED);
    }
    if (before_panel && makes("panel_cannot_read")) {
        barrier->dst_access &= ~ACCESS(COLOR_ATTACHMENT_READ);
    }
    return !(before_panel && makes("no_barrier_before_panel")) &&
           !(before_present && makes("no_last_transition"));
}

// The passes ahead of the window's are a batch of their own, which waits for nothing.
static bool is_split(uint32_t count, const VkSubmitInfo2 *batches) {
    return count == 2 && !batches[0].waitSemaphoreInfoCount && batches[1].waitSemaphoreInfoCount;
}

// Of eddy's one or two batches, the last has at most one semaphore of each kind.
static VKAPI_ATTR VkResult VKAPI_CALL spoil_semaphores(VkQueue queue, uint32_t count,
                                                       const VkSubmitInfo2 *batches,
                                                       VkFence fence) {
    split_frames += is_split(count, batches);
    VkSubmitInfo2 batch = batches[count - 1];
    VkSemaphoreSubmitInfo changed;
    if (batch.waitSemaphoreInfoCount && makes("waits_in_another_stage")) {
        changed = batch.pWaitSemaphoreInfos[0];
        changed.stageMask = STAGE(COMPUTE_SHADER);
        batch.pWaitSemaphoreInfos = &changed;
    } else if (batch.signalSemaphoreInfoCount && makes("signals_before_last_transition")) {
        changed = batch.pSignalSemaphoreInfos[0];
        changed.stageMask = STAGE(COLOR_ATTACHMENT_OUTPUT);
        batch.pSignalSemaphoreInfos = &changed;
    }
    VkSubmitInfo2 both[] = {batches[0], batch};
    return audited_submit(queue, count, count == 1 ? &batch : both, fence);
}

static VKAPI_ATTR void VKAPI_CALL report_and_destroy(VkDevice device,
                                                     const VkAllocationCallbacks *allocator) {
    AuditReport report = audit_end();
    printf("audit: %zu presents, %zu with the panel, %zu split, %zu hazards. %s\n", presents,
           panel_frames, split_frames, report.hazards, report.first_hazard);
    driver_destroy_device(device, allocator);
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names
void __real_volkLoadDevice(VkDevice device);

void __wrap_volkLoadDevice(VkDevice device) {
    audit_prepare();
    __real_volkLoadDevice(device);
    mistake = getenv("EDDY_MISTAKE");
    PFN_vkWaitForFences unseen_wait = vkWaitForFences;
    audit_begin();
    if (makes("waits_for_no_frame")) {
        vkWaitForFences = unseen_wait;
    }
    audit_filter(spoil_barrier, NULL);
    audited_submit = vkQueueSubmit2;
    vkQueueSubmit2 = spoil_semaphores;
    driver_destroy_device = vkDestroyDevice;
    vkDestroyDevice = report_and_destroy;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
