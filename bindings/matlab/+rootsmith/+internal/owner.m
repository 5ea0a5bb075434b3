function token = owner(id)
    % OWNER  Frees a handle of the gateway when the last copy of the token goes.
    token = onCleanup(@() rootsmith_mex('free', id));
end
